import { decodeAs } from '../text-files/decode.ts';

/** A dictionary's own entries, each as its tokens. A reference is one token, `12 R`. */
type Entries = Map<string, string[]>;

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

const OBJECT_HEAD = /(?<!\d)(\d{1,10})[\s\0]{1,20}(\d{1,5})[\s\0]{0,20}obj/g;
const TOKEN = /%[^\r\n]*|<<|>>|[()[\]]|(\d{1,10})\s{1,9}\d{1,5}\s{1,9}R|\/?[^\s\0%()<>[\]/]+/g;
const IN_STRING = /\\.|[()]/gs;
const LINE_END = /\r\n?|\n/g;
const END_OF_STREAM = /^[\s\0]*endstream/;
/** No real dictionary before a stream has more. */
const MOST_TOKENS = 100_000;
/** These bound what references can multiply. */
const LONGEST_LIST = 1000;
const LONGEST_ITEM = 12;
const FONT_PROGRAMS = ['/Type1C', '/CIDFontType0C', '/OpenType'];

function endOfString(text: string, start: number): number {
  let depth = 1;
  IN_STRING.lastIndex = start;
  for (let sign = IN_STRING.exec(text); sign; sign = IN_STRING.exec(text)) {
    if (sign[0] === '(') depth++;
    if (sign[0] === ')' && --depth === 0) return IN_STRING.lastIndex;
  }
  return text.length;
}

const unescapeName = (name: string) =>
  name.replace(/#([\da-f]{2})/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));

/** An object's tokens, without strings and comments, and where its stream's keyword ends, if it has one. */
function tokenize(text: string): { tokens: string[]; keywordEnd?: number } {
  const tokens: string[] = [];
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match && tokens.length < MOST_TOKENS; match = TOKEN.exec(text)) {
    const [token, referred] = match;
    if (token === 'endobj') break;
    if (token === 'stream') return { tokens, keywordEnd: TOKEN.lastIndex };
    if (token === '(') TOKEN.lastIndex = endOfString(text, TOKEN.lastIndex);
    if (!token.startsWith('%')) tokens.push(referred ? `${Number(referred)} R` : unescapeName(token));
  }
  return { tokens };
}

function entriesOf(tokens: string[]): Entries {
  const entries: Entries = new Map();
  let value: string[] = [];
  let depth = 0;
  let wantsKey = true;
  for (const token of tokens[0] === '<<' ? tokens.slice(1, -1) : []) {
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

function endOfData(source: string, start: number, length: number): number {
  if (END_OF_STREAM.test(source.slice(start + length, start + length + 40)) && length >= 0)
    return start + length;
  const keyword = source.indexOf('endstream', start);
  return keyword < 0 ? source.length : keyword;
}

function scanObjects(source: string) {
  const plain = new Map<string, string[]>();
  const streams: { head: RegExpExecArray; entries: Entries; start: number; end: number }[] = [];
  const heads = new RegExp(OBJECT_HEAD);
  let head = heads.exec(source);
  while (head) {
    const from = heads.lastIndex;
    const next = heads.exec(source);
    const { tokens, keywordEnd } = tokenize(source.slice(from, next?.index));
    if (keywordEnd === undefined) {
      plain.set(`${Number(head[1])} R`, tokens);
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
  const [type, subtype = ''] = [entries.get('/Type')?.[0], entries.get('/Subtype')?.[0]];
  if (type === '/XRef') return 'index';
  if (type === '/ObjStm') return 'drawing';
  if (type === '/EmbeddedFile' || entries.has('/Length1') || FONT_PROGRAMS.includes(subtype)) return 'file';
  return subtype === '/Image' ? 'picture' : 'drawing';
}

export function findStreams(bytes: Uint8Array): StoredStream[] {
  const { plain, streams } = scanObjects(decodeAs('windows-1252', bytes));
  /** One reference may stand for a whole value, and others for the items of a list. */
  function resolve(tokens: string[] = []) {
    const value = (tokens.length === 1 && plain.get(tokens[0] ?? '')) || tokens;
    return value.slice(0, LONGEST_LIST).flatMap((token) => plain.get(token)?.slice(0, LONGEST_ITEM) ?? token);
  }

  // What a stream is used for counts for more than what it calls itself.
  const usesAsContent = new Map<string, number>();
  const attached = new Set<string>();
  for (const tokens of plain.values()) {
    const entries = entriesOf(tokens);
    for (const token of resolve(entries.get('/EF'))) attached.add(token);
    const uses = new Map<string, number>();
    for (const token of resolve(entries.get('/Contents'))) uses.set(token, (uses.get(token) ?? 0) + 1);
    for (const [token, count] of uses)
      usesAsContent.set(token, Math.max(count, usesAsContent.get(token) ?? 0));
  }

  return streams.map(({ head, entries, start, end }) => {
    const reference = `${Number(head[1])} R`;
    const uses = usesAsContent.get(reference);
    const ownKind = attached.has(reference) ? 'file' : kindOf(entries);
    const filters = resolve(entries.get('/F') ?? entries.get('/Filter'));
    return {
      number: Number(head[1]),
      generation: Number(head[2]),
      start,
      end,
      filters: filters.filter((token) => token !== '[' && token !== ']'),
      hasPredictor: resolve(entries.get('/DP') ?? entries.get('/DecodeParms')).includes('/Predictor'),
      kind: uses ? 'drawing' : ownKind,
      uses: uses ?? 1,
    };
  });
}
