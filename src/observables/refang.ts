/** Every pattern here has bounded look-around, so time stays linear on any input. */
const RULES: [RegExp, string | ((match: string, group: string) => string)][] = [
  // biome-ignore lint/suspicious/noControlCharactersInRegex: terminal colour codes in logs
  [/\x1b\[[\d;]{0,20}m|\p{Cf}/gu, ''],
  [/\r\n?|[\u0085\u2028\u2029]/g, '\n'],
  [/(?![\t\n ])[\p{Zs}\p{Cc}]/gu, ' '],
  [/[\u2010\u2011]/g, '-'],
  [/’(?<=\p{L}’)(?=\p{L})/gu, "'"],
  // Single quotes too: an apostrophe may be part of a URL, a double quote never is.
  [/[‘’‚“”„«»‹›「」]/g, '"'],
  [/[[({<](?:\.|dot)[\])}>](?=[\p{L}\p{N}_])/giu, '.'],
  // With spaces, "(.)" is left alone, since prose uses it to name the full stop.
  [/([\p{L}\p{N}]) ?(?:[[{] ?\. ?[\]}]|[[({] ?dot ?[\])}]) ?(?=[\p{L}\p{N}])/giu, '$1.'],
  [/[[({](:\/{0,2}|\/\/?)[\])}](?=[\w/]|\[[:/])/g, '$1'],
  [/:\[:\]/g, '::'],
  [/[[({]@[\])}](?=[\p{L}\p{N}_])/gu, '@'],
  [/(\w) ?[[({] ?(?:@|at) ?[\])}] ?(?=[\w-]{1,63}\.\w)/gi, '$1@'],
  [/h(?:xx|xt|tx|\*\*|__|\[tt\])p(s?):\/\//gi, (_, secure) => `http${secure.toLowerCase()}://`],
  [/\bfxp(s?):\/\//gi, (_, secure) => `ftp${secure.toLowerCase()}://`],
];

/** Undoes defanging and typography, since it is unknown whether IROH does. Case is kept. */
export const refang = (text: string) =>
  RULES.reduce((result, [pattern, replacement]) => result.replace(pattern, replacement as string), text);

/** Makes a value unclickable, in a way that `refang` undoes. */
export const defang = (value: string) =>
  value
    .replace(/http(?=s?:\/\/)/g, 'hxxp')
    .replace(/(?<!hxxps?):\/\//g, '[:]//')
    .replace(/[.@](?=[\p{L}\p{N}_])/gu, '[$&]');
