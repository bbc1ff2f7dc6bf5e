import { refang } from '../../text/refang.ts';
import { isHost } from '../public-suffixes.ts';

// Step 3: which readings are values?

export const HASH_LENGTHS: Record<string, number> = { md5: 32, sha1: 40, sha256: 64, sha512: 128 };
/** Anything longer is no prose, and would make the pattern for a word slow. */
const LONGEST_WORD = 200;

const sourcesOf = (parts: Record<string, RegExp>) => Object.values(parts).map(({ source }) => source);
const anyOf = (parts: Record<string, RegExp>, flags = '') => new RegExp(sourcesOf(parts).join('|'), flags);
const inTurn = (parts: Record<string, RegExp>, flags = '') => new RegExp(sourcesOf(parts).join(''), flags);

// U+3000 to U+FFEF hold Chinese, Japanese and Korean, whose words touch a value with no space between.
const BEFORE_VALUE = anyOf(
  {
    upToScheme: /^.*?(?=h..ps?\[?:)/,
    markupQuoteOrCjk: /^.*[>"“‘\u3000-\uffef]/,
    labelButNoScheme: /^(?![hf]..?ps?\b)[\w:-]+[:=,](?=[\w(])/,
  },
  'i',
);
const BRACKETS_AND_WILDCARD = /^[('<[{]*(?:\*\.)?/;
const AFTER_VALUE = anyOf({
  markupQuoteDashOrCjk: /[<>"”’–—…\u3000-\uffef].*$/,
  punctuationAndReference: /[.,;:!)\]'}]{0,4}(?:\[\d{1,3}\][.,]?)?$/,
});
/** Spares most words the costly step. */
const NOTHING_TO_REFANG = /^(?:https?:\/\/)?[\w./?&=+-]*$/;

const ADDRESS = inTurn(
  {
    scheme: /^(?:(?:https?|s?ftps?|tcp|udp|wss?):\/\/)?/,
    mailbox: /(?:[\w.+-]+@)?/,
    host: /(?<host>[^/:?#@]+)/,
    port: /(?::\d{1,5})?/,
    path: /(?:[/?#][\p{L}\w!-@~|{}\\]*)?$/u,
  },
  'iu',
);
const BAD_LABEL = anyOf({ hyphenFirst: /(?:^|\.)-/, hyphenLast: /-\./, tooLong: /[^.]{64}/ });
const SCHEME_HOST_AND_SLASH = /^\w+:\/\/[\w.:-]+\//;
/** With a letter and a digit, since it is otherwise a number or a word. */
const HEX = /^(?=\d*[a-f])(?=[a-f]*\d)[\da-f]{6,}$/i;
const FILE_NAME = /^[\w-]+\.\w+$/;
const FILE_ENDING =
  /\.(?:exe|dll|sys|bin|bat|vbs|ini|dat|tmp|txt|pdf|docx|xlsx|jpg|gif|png|ico|html|php|aspx|jsp|zip)$/i;

const OPEN_END = anyOf(
  {
    joiningSign: /[\w\]][-_@=&%[]$/,
    defangedSign: /[\w\]]\[[.:@]\]?$/,
    slashesOfScheme: /[\w\]]:\/\/?$/,
    emptyQuery: /\/[^/\s]*\?$/,
    schemeOrWwwAlone: /^\W?(?:h[tx]{2}ps?:?|www\.)$/,
  },
  'i',
);
const OPEN_START = anyOf({
  joiningSign: /^[-?&=_@%#\]]\.?\w/,
  defangedSign: /^\[?[.:@]\]\.?\w/,
  slashesOfScheme: /^:?\/\/\.?\w/,
});
const START_OF_IP = /^\d+\.\d+\.(?:\d+\.?)?$/;

const PROSE = anyOf(
  {
    word: /\p{L}{1,20}(?:[-'’]\p{L}+){0,2}/u,
    abbreviation: /[A-Z/.]+/,
    andOr: /and\/or/,
    numberOrDate: /[\d/:,.-]+/,
  },
  'u',
);
const PUNCTUATED_PROSE = new RegExp(String.raw`^[^\p{L}\d./]*(?:${PROSE.source})?[^\p{L}\d]*$`, 'u');
const WORD_OR_FILE = anyOf({ word: /^[\p{L}-]+$/u, file: /^[\w-]+\.[a-z]{2,4}$/ }, 'u');
const PATH_LIKE = anyOf({ separator: /[/?&=]\w/, folder: /\w\/$/, slug: /(?:[-_][a-z\d]+){3}/ });
const NAME_BROKEN_AT_HYPHEN = /[\w.-]{1,63}-\n[\w.-]*\w/;

/** What it costs a reading to leave such a thing standing, in the points of `breaks.ts`. */
export const COSTS = { value: 0, word: 0, oddWord: 3, hexRun: 6, pathLike: 6, stump: 9 };

export type Kind = keyof typeof COSTS;

export const isHex = (text: string) => HEX.test(text);

const LENGTHS = new Set(Object.values(HASH_LENGTHS));

export const isHash = (text: string) => LENGTHS.has(text.length) && isHex(text);

export const hasFileEnding = (text: string) => FILE_ENDING.test(text);

/** No value ends so, so more of it must follow. */
export const hasOpenEnd = (text: string) => OPEN_END.test(text);

export const joinWithoutHyphens = (words: string[]) => words.join('\n').replace(/-?\n/g, '');

/** Words as one, refanged, and without what stands before the first or after the last. */
export function bare([first = '', ...rest]: string[]): string {
  const parts = [first.replace(BEFORE_VALUE, '').replace(BRACKETS_AND_WILDCARD, ''), ...rest];
  const last = parts.pop() ?? '';
  parts.push(last.replace(AFTER_VALUE, ''));
  if (parts.includes('')) return '';
  const unhyphenated = joinWithoutHyphens(parts);
  if (isHash(unhyphenated)) return unhyphenated;
  const text = parts.join('');
  return NOTHING_TO_REFANG.test(text) ? text : refang(text);
}

/** Of a URL, a mail address, a name or an IP address. */
export function hostIn(text: string): string | undefined {
  const host = ADDRESS.exec(text)?.groups?.host;
  if (!host || BAD_LABEL.test(host)) return undefined;
  return isHost(host) ? host : undefined;
}

/** Its host may be a local one, or misspelt. */
const isUrlWithPath = (text: string) => SCHEME_HOST_AND_SLASH.test(text) && ADDRESS.test(text);

/** Two words that are no value as a whole may still have a host's name across their break. */
function breaksHostAtHyphen(words: string[]): boolean {
  if (words.length !== 2) return false;
  const [name = ''] = NAME_BROKEN_AT_HYPHEN.exec(refang(words.join('\n'))) ?? [];
  return !!hostIn(name.replace('\n', ''));
}

/** Several words have a kind only if they may be one. */
export function kindOf(words: string[]): Kind | undefined {
  const text = bare(words);
  const written = words.join('');
  const isOpen = hasOpenEnd(written) || OPEN_START.test(written);
  if (isHash(text) || hostIn(text) || isUrlWithPath(text)) return isOpen ? 'stump' : 'value';
  if (isHex(text)) return words.length > 1 ? 'hexRun' : 'stump';
  if (words.length > 1) return WORD_OR_FILE.test(text) || breaksHostAtHyphen(words) ? 'oddWord' : undefined;
  if (isOpen || text.includes('://') || START_OF_IP.test(written)) return 'stump';
  if (written.length < LONGEST_WORD && PUNCTUATED_PROSE.test(written)) return 'word';
  return PATH_LIKE.test(written) ? 'pathLike' : 'oddWord';
}

/** A file's name counts too: it is as complete. */
export function isValue(word: string): boolean {
  if (word.includes(' ')) return false;
  return kindOf([word]) === 'value' || (FILE_NAME.test(word) && hasFileEnding(word));
}
