import { refang } from '../../text/refang.ts';
import { isHost } from '../public-suffixes.ts';

// Step 3: which readings are values?
const LONGEST_WORD = 200;
const HASH_LENGTHS = [32, 40, 64, 128];

export const PATTERNS = {
  /** Anything before a scheme; markup, a quote or words of a script without spaces; a label. */
  lead: /^(?:.*?(?=h..ps?\[?:)|.*[>"“‘\u3000-\uffef]|(?![hf]..?ps?\b)[\w:-]+[:=,](?=[\w(]))/i,
  /** Has nothing to refang, which is the costly step. */
  plain: /^(?:https?:\/\/)?[\w./?&=+-]*$/,
  opening: /^[('<[{]*(?:\*\.)?/,
  /** Markup, a quote, a dash or such words; or punctuation, and a reference's number. */
  trail: /(?:[<>"”’–—…\u3000-\uffef].*|[.,;:!)\]'}]{0,4}(?:\[\d{1,3}\][.,]?)?)$/,
  address:
    /^(?:(?:https?|s?ftps?|tcp|udp|wss?):\/\/)?(?:[\w.+-]+@)?(?<host>[^/:?#@]+)(?::\d{1,5})?(?:[/?#][\p{L}\w!-@~|{}\\]*)?$/iu,
  /** Its host may be a local one, or misspelt. */
  urlWithPath: /^\w+:\/\/[\w.:-]+\//,
  badLabel: /(?:^|\.)-|-\.|[^.]{64}/,
  hex: /^(?=\d*[a-f])(?=[a-f]*\d)[\da-f]{6,}$/i,
  hyphenatedName: /[\w.-]{1,63}-\n[\w.-]*\w/,
  openEnd: /[\w\]](?:[-_@=&%[]|\[[.:@]\]?|:\/\/?)$|\/[^/\s]*\?$|^\W?(?:h[tx]{2}ps?:?|www\.)$/i,
  openStart: /^(?:[-?&=_@%#\]]|\[?[.:@]\]|:?\/\/)\.?\w/,
  startOfIp: /^\d+\.\d+\.(?:\d+\.?)?$/,
  word: /^[^\p{L}\d./]*(?:\p{L}{1,20}(?:[-'’]\p{L}+){0,2}|[A-Z/.]+|and\/or|[\d/:,.-]+)?[^\p{L}\d]*$/u,
  wordOrFile: /^(?:[\p{L}-]+|[\w-]+\.[a-z]{2,4})$/u,
  pathLike: /[/?&=]\w|\w\/$|(?:[-_][a-z\d]+){3}/,
  breaksAfter: /[-/?.]$/,
  breaksBefore: /^[/._?&]\w/,
  startsUrl: /^\W?(?:(?:h..|f.)ps?\[?:\]?\/\/|www\W)/i,
  section: /^(?:\d\d?\.){2,}$/,
  markerOnly: /^\P{L}{0,6}$/u,
  numbered: /^\d{1,3}(?:[.)]? \S|[.)]$)/,
  capitalised: /^\W?\p{Lu}(?:\p{Ll}[\p{Ll}-]*)?\W*$/u,
  fileEnding:
    /\.(?:exe|dll|sys|bin|bat|vbs|ini|dat|tmp|txt|pdf|docx|xlsx|jpg|gif|png|ico|html|php|aspx|jsp|zip)$/i,
};

/** What it costs a reading to leave such a thing standing, in the points of `breaks.ts`. */
export const COSTS = { value: 0, word: 0, oddWord: 3, hexRun: 6, pathLike: 6, stump: 9 };

export type Kind = keyof typeof COSTS;

/** Words as one, refanged, and without what stands before the first or after the last. */
export function bare([first = '', ...rest]: string[]): string {
  const parts = [first.replace(PATTERNS.lead, '').replace(PATTERNS.opening, ''), ...rest];
  parts.push(parts.pop()?.replace(PATTERNS.trail, '') ?? '');
  if (parts.includes('')) return '';
  const unhyphenated = parts.join('\n').replace(/-?\n/g, '');
  if (isHash(unhyphenated)) return unhyphenated;
  const text = parts.join('');
  return PATTERNS.plain.test(text) ? text : refang(text);
}

export const isHash = (text: string) => HASH_LENGTHS.includes(text.length) && PATTERNS.hex.test(text);

/** Of a URL, a mail address, a name or an IP address. */
export function hostIn(text = ''): string | undefined {
  const host = PATTERNS.address.exec(text)?.groups?.host;
  return host && !PATTERNS.badLabel.test(host) && isHost(host) ? host : undefined;
}

/** Several words have a kind only if they may be one. */
export function kindOf(words: string[]): Kind | undefined {
  const [text, written] = [bare(words), words.join('')];
  const isOpen = PATTERNS.openEnd.test(written) || PATTERNS.openStart.test(written);
  if (isHash(text) || hostIn(text) || (PATTERNS.urlWithPath.test(text) && PATTERNS.address.test(text)))
    return isOpen ? 'stump' : 'value';
  if (PATTERNS.hex.test(text)) return words.length > 1 ? 'hexRun' : 'stump';
  if (words.length > 1) {
    const name = words.length === 2 ? PATTERNS.hyphenatedName.exec(refang(words.join('\n')))?.[0] : '';
    return PATTERNS.wordOrFile.test(text) || hostIn(name?.replace('\n', '')) ? 'oddWord' : undefined;
  }
  if (isOpen || text.includes('://') || PATTERNS.startOfIp.test(written)) return 'stump';
  if (written.length < LONGEST_WORD && PATTERNS.word.test(written)) return 'word';
  return PATTERNS.pathLike.test(written) ? 'pathLike' : 'oddWord';
}

/** A file's name counts too: it is as complete. */
export const isValue = (word: string) =>
  !word.includes(' ') &&
  (kindOf([word]) === 'value' || (/^[\w-]+\.\w+$/.test(word) && PATTERNS.fileEnding.test(word)));
