import { decodeAs } from '../text-files/decode.ts';

/** A dictionary's own entries, each as its tokens. A reference is one token, `12 R`. */
type Entries = Map<string, string[]>;

/** The tokens of the objects that are no streams, by their reference. */
type PlainObjects = Map<string, string[]>;

/** A stream as it lies in the file. Streams are never inside object streams, so all can be found without unpacking. */
export interface StoredStream {
  number: number;
  generation: number;
  start: number;
  end: number;
  filters: string[];
  hasPredictor: boolean;
  kind: 'drawing' | 'file' | 'picture' | 'index';
  /** How often one page's content repeats it. */
  uses: number;
}

/** `12 0 obj`: its number and generation. */
const OBJECT_HEAD = /(?<!\d)(\d{1,10})[\s\0]{1,20}(\d{1,5})[\s\0]{0,20}obj/g;
const COMMENT = /%[^\r\n]*/;
const BRACKET = /<<|>>|[()[\]]/;
const REFERENCE = /(\d{1,10})\s{1,9}\d{1,5}\s{1,9}R/;
const NAME_OR_WORD = /\/?[^\s\0%()<>[\]/]+/;
const TOKEN = new RegExp(
  [COMMENT, BRACKET, REFERENCE, NAME_OR_WORD].map(({ source }) => source).join('|'),
  'g',
);
const ESCAPE_OR_PARENTHESIS = /\\.|[()]/gs;
const ESCAPE_IN_NAME = /#([\da-f]{2})/gi;
const LINE_END = /\r\n?|\n/g;
const END_OF_STREAM = /^[\s\0]*endstream/;
/** How many bytes after the data its closing keyword is looked for. */
const KEYWORD_REACH = 40;
/** No real dictionary before a stream has more. */
const MOST_TOKENS = 100_000;
/** These bound what references can multiply. */
const LONGEST_LIST = 1000;
const LONGEST_ITEM = 12;
const FONT_PROGRAMS = ['/Type1C', '/CIDFontType0C', '/OpenType'];

const referenceTo = (number?: string) => `${Number(number)} R`;

function endOfString(text: string, start: number): number {
  let depth = 1;
  ESCAPE_OR_PARENTHESIS.lastIndex = start;
  for (let sign = ESCAPE_OR_PARENTHESIS.exec(text); sign; sign = ESCAPE_OR_PARENTHESIS.exec(text)) {
    if (sign[0] === '(') depth++;
    if (sign[0] === ')' && --depth === 0) return ESCAPE_OR_PARENTHESIS.lastIndex;
  }
  return text.length;
}

const unescapeName = (name: string) =>
  name.replace(ESCAPE_IN_NAME, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));

/** An object's tokens, without strings and comments, and where its stream's keyword ends, if it has one. */
function tokenize(text: string): { tokens: string[]; keywordEnd?: number } {
  const tokens: string[] = [];
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match && tokens.length < MOST_TOKENS; match = TOKEN.exec(text)) {
    const [token, referred] = match;
    if (token === 'endobj') break;
    if (token === 'stream') return { tokens, keywordEnd: TOKEN.lastIndex };
    if (token === '(') TOKEN.lastIndex = endOfString(text, TOKEN.lastIndex);
    if (!token.startsWith('%')) tokens.push(referred ? referenceTo(referred) : unescapeName(token));
  }
  return { tokens };
}

function entriesOf(tokens: string[]): Entries {
  const entries: Entries = new Map();
  if (tokens[0] !== '<<') return entries;
  let value: string[] = [];
  let depth = 0;
  let wantsKey = true;
  for (const token of tokens.slice(1, -1)) {
    if (wantsKey) {
      value = [];
      entries.set(token, value);
      wantsKey = !token.startsWith('/');
      continue;
    }
    if (token === '<<' || token === '[') depth++;
    else if (token === '>>' || token === ']') depth--;
    else value.push(token);
    wantsKey = depth === 0;
  }
  return entries;
}

/** The stated length counts only if the closing keyword follows it, as in pdf.js. */
function endOfData(source: string, start: number, length: number): number {
  const stated = start + length;
  if (length >= 0 && END_OF_STREAM.test(source.slice(stated, stated + KEYWORD_REACH))) return stated;
  const keyword = source.indexOf('endstream', start);
  return keyword < 0 ? source.length : keyword;
}

function scanObjects(source: string) {
  const plain: PlainObjects = new Map();
  const streams: { head: RegExpExecArray; entries: Entries; start: number; end: number }[] = [];
  const heads = new RegExp(OBJECT_HEAD);
  let head = heads.exec(source);
  while (head) {
    const from = heads.lastIndex;
    const next = heads.exec(source);
    const { tokens, keywordEnd } = tokenize(source.slice(from, next?.index));
    if (keywordEnd === undefined) {
      plain.set(referenceTo(head[1]), tokens);
      head = next;
      continue;
    }
    LINE_END.lastIndex = from + keywordEnd;
    const start = LINE_END.test(source) ? LINE_END.lastIndex : source.length;
    const entries = entriesOf(tokens);
    const end = endOfData(source, start, Number(entries.get('/Length')?.[0]));
    streams.push({ head, entries, start, end });
    heads.lastIndex = end;
    head = heads.exec(source);
  }
  return { plain, streams };
}

function kindOf(entries: Entries): StoredStream['kind'] {
  const [type] = entries.get('/Type') ?? [];
  const [subtype = ''] = entries.get('/Subtype') ?? [];
  if (type === '/XRef') return 'index';
  if (type === '/ObjStm') return 'drawing';
  const isFont = entries.has('/Length1') || FONT_PROGRAMS.includes(subtype);
  if (type === '/EmbeddedFile' || isFont) return 'file';
  return subtype === '/Image' ? 'picture' : 'drawing';
}

/** One reference may stand for a whole value, and others for the items of a list. */
function resolve(plain: PlainObjects, tokens: string[] = []): string[] {
  const [first = ''] = tokens;
  const value = tokens.length === 1 ? (plain.get(first) ?? tokens) : tokens;
  return value.slice(0, LONGEST_LIST).flatMap((token) => plain.get(token)?.slice(0, LONGEST_ITEM) ?? token);
}

/** What a stream is used for counts for more than what it calls itself. */
function findUses(plain: PlainObjects) {
  const usesAsContent = new Map<string, number>();
  const attached = new Set<string>();
  for (const tokens of plain.values()) {
    const entries = entriesOf(tokens);
    for (const reference of resolve(plain, entries.get('/EF'))) attached.add(reference);
    const usesOnPage = new Map<string, number>();
    for (const reference of resolve(plain, entries.get('/Contents'))) {
      const count = (usesOnPage.get(reference) ?? 0) + 1;
      usesOnPage.set(reference, count);
      usesAsContent.set(reference, Math.max(count, usesAsContent.get(reference) ?? 0));
    }
  }
  return { usesAsContent, attached };
}

export function findStreams(bytes: Uint8Array): StoredStream[] {
  const { plain, streams } = scanObjects(decodeAs('windows-1252', bytes));
  const { usesAsContent, attached } = findUses(plain);
  return streams.map(({ head, entries, start, end }) => {
    const reference = referenceTo(head[1]);
    const uses = usesAsContent.get(reference);
    const ownKind = attached.has(reference) ? 'file' : kindOf(entries);
    const filters = resolve(plain, entries.get('/F') ?? entries.get('/Filter'));
    const parameters = resolve(plain, entries.get('/DP') ?? entries.get('/DecodeParms'));
    return {
      number: Number(head[1]),
      generation: Number(head[2]),
      start,
      end,
      filters: filters.filter((token) => token !== '[' && token !== ']'),
      hasPredictor: parameters.includes('/Predictor'),
      kind: uses ? 'drawing' : ownKind,
      uses: uses ?? 1,
    };
  });
}
