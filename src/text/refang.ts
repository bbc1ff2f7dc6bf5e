import { hasWellKnownEnding, isIpv4 } from './grammar.ts';

// Every pattern here has bounded look-around, so time stays linear on any input.

// biome-ignore lint/suspicious/noControlCharactersInRegex: terminal colour codes in logs
const INVISIBLE = /\x1b\[[\d;]{0,20}m|\p{Cf}/gu;
const LINE_END = /\r\n?|[\u0085\u2028\u2029]/g;
/** Any space or control character but the plain space, the tab and the line feed. */
const ODD_SPACE = /[^\P{Zs} ]|[^\P{Cc}\t\n]/gu;
const ODD_HYPHEN = /[\u2010\u2011]/g;
const APOSTROPHE = /’(?<=\p{L}’)(?=\p{L})/gu;
/** Single quotes too: an apostrophe may be part of a URL, a double quote never is. */
const QUOTE = /[‘’‚“”„«»‹›「」]/g;

const plainTypography = (text: string) =>
  text
    .replace(INVISIBLE, '')
    .replace(LINE_END, '\n')
    .replace(ODD_SPACE, ' ')
    .replace(ODD_HYPHEN, '-')
    .replace(APOSTROPHE, "'")
    .replace(QUOTE, '"');

const BRACKETED_DOT = /[[({<](?:\.|dot)[\])}>](?=[\p{L}\p{N}_])/giu;
/** With spaces, "(.)" is left alone, since prose uses it to name the full stop. */
const SPACED_DOT = /([\p{L}\p{N}]) ?(?:[[{] ?\. ?[\]}]|[[({] ?dot ?[\])}]) ?(?=[\p{L}\p{N}])/giu;
/** A bracket that is closed later, as in `a[.b]`, is code. */
const HALF_BRACKETED_DOT = /\[\.(?<=[a-z\d]..)(?=[a-z\d])(?![\w.-]{1,63}\])|\.\](?<=[a-z\d]..)(?=[a-z\d])/g;
const BRACKETED_SLASHES = /[[({](:\/{0,2}|\/\/?)[\])}](?=[\w/]|\[[:/])/g;
const BRACKETED_SLASH_AFTER_NAME = /\[\/\](?<=\.[\w-]{2,63}...)/g;
const BRACKETED_AT = /[[({]@[\])}](?=[\p{L}\p{N}_])/gu;
const SPACED_AT = /(\w) ?[[({] ?(?:@|at) ?[\])}] ?(?=[\w-]{1,63}\.\w)/gi;

/** Each pattern above needs this, and it is far quicker to look for. */
const SIGN_AT_BRACKET = /[[({<] ?(?:[.:/@]{1,3}|dot|at) ?[\])}>]|\[\.|\.\]/i;

const withoutBrackets = (text: string) =>
  text
    .replace(BRACKETED_DOT, '.')
    .replace(SPACED_DOT, '$1.')
    .replace(HALF_BRACKETED_DOT, '.')
    .replace(BRACKETED_SLASHES, '$1')
    .replace(BRACKETED_SLASH_AFTER_NAME, '/')
    .replaceAll(':[:]', '::')
    .replace(BRACKETED_AT, '@')
    .replace(SPACED_AT, '$1@');

const DEFANGED_HTTP = /h(?:xx|xt|tx|\*\*|__|\[tt\])p(s?)(?::?\/\/|:\/|:\\\\)/gi;
const DEFANGED_FTP = /\bfxp(s?):\/\//gi;
const ONE_SLASH = /(https?:\/)(?=[\w-]{1,63}\.\w)/gi;

const withSchemes = (text: string) =>
  text
    .replace(DEFANGED_HTTP, (_, secure) => `http${secure.toLowerCase()}://`)
    .replace(DEFANGED_FTP, (_, secure) => `ftp${secure.toLowerCase()}://`)
    .replace(ONE_SLASH, '$1/');

/** A whole word whose only backslashes stand before dots; `C:\Users\a\.ssh` has others. */
const NAME_WITH_ESCAPED_DOTS = /(?<![\w\\-]|\w\\?\.)[\w-]{1,63}(?:\\?\.[\w-]{1,63}){1,20}(?![\w-]|\\[^/])/g;
const COUNTRY_ENDING = /\.[a-z]{2}$/;

function unescapeDots(name: string): string {
  const plain = name.replaceAll('\\', '');
  const isName = plain.split('.').length > 2 || hasWellKnownEnding(plain) || COUNTRY_ENDING.test(plain);
  return isName ? plain : name;
}

const WIDE_DOT = /[。．｡]/g;
const NAME_WITH_WIDE_DOTS = /(?<![\w.-])[\w-]{1,63}(?:[.。．｡][\w-]{1,63}){1,20}/g;
const ANY_ENDING = /\.[a-z]{2,}$/;

/** Chinese and Japanese end sentences with these, also right after a whole name. */
function narrowDots(name: string): string {
  const plain = name.replace(WIDE_DOT, '.');
  const endsSentence = name
    .split(WIDE_DOT)
    .slice(0, -1)
    .some((piece) => isIpv4(piece) || hasWellKnownEnding(piece));
  const isName = isIpv4(plain) || ANY_ENDING.test(plain);
  return isName && !endsSentence ? plain : name;
}

/** Undoes defanging and typography, since it is unknown whether IROH does. Case is kept. */
export function refang(text: string): string {
  let plain = plainTypography(text);
  if (SIGN_AT_BRACKET.test(plain)) plain = withoutBrackets(plain);
  plain = withSchemes(plain);
  if (plain.includes('\\.')) plain = plain.replace(NAME_WITH_ESCAPED_DOTS, unescapeDots);
  if (plain.search(WIDE_DOT) >= 0) plain = plain.replace(NAME_WITH_WIDE_DOTS, narrowDots);
  return plain;
}

const HTTP = /http(?=s?:\/\/)/g;
const AFTER_OTHER_SCHEME = /(?<!hxxps?):\/\//g;
const DOT_OR_AT = /[.@](?=[\p{L}\p{N}_])/gu;

/** Makes a value unclickable, in a way that `refang` undoes. */
export const defang = (value: string) =>
  value.replace(HTTP, 'hxxp').replace(AFTER_OTHER_SCHEME, '[:]//').replace(DOT_OR_AT, '[$&]');
