import { LINK } from '../../text/grammar.ts';
import { joinChunks } from '../archive/inflate.ts';
import { toByteText } from './byte-text.ts';
import type { EncodedPart, PartDecoder } from './mime-decoders.ts';

/** A gateway's note, even as a styled page, is shorter. */
const LONGEST_NOTE = 64_000;

const ALPHABET_ONLY = /^[A-Za-z\d+/]+={0,2}$/;
/** A note may name the file by its SHA-256 or SHA-512. Shorter hashes pass for words. */
const HASH = /^(?:[\da-f]{64}|[\da-f]{128})$/i;
/** A longer run of letters and digits is no word of a note. */
const LONGEST_WORD = 40;
const FIRST_LINE = /^[^\n]*/;
const WORD = /\S{3}/;
const STRAY = /[^A-Za-z\d\s]/g;
const CAPITAL_INSIDE = /[a-z][A-Z]/g;
/** Base64 has one at every sixth place, and prose hardly any. */
const MOST_CAPITALS_INSIDE = 0.05;

function isBase64Line(line: string): boolean {
  if (!ALPHABET_ONLY.test(line) || HASH.test(line)) return false;
  return line.length > LONGEST_WORD || line.endsWith('=');
}

/** Mail programs skip stray characters, so base64 that is strewn with them must still count as base64. */
function isPlainText(source: string): boolean {
  if (isBase64Line(FIRST_LINE.exec(source)?.[0].trim() ?? '')) return false;
  const lines = source.split('\n').flatMap((line) => line.trim() || []);
  if (lines.some(isBase64Line) || lines.every((line) => ALPHABET_ONLY.test(line))) return false;
  const words = source.replace(LINK, 'link').replace(STRAY, '');
  const capitalsInside = words.match(CAPITAL_INSIDE)?.length ?? 0;
  const characters = words.replace(/\s/g, '').length;
  return WORD.test(source) && capitalsInside <= MOST_CAPITALS_INSIDE * characters;
}

/**
 * A gateway that removes a file often leaves the part's headers as they were. Of the parts that it watched,
 * `plainTextOf` gives the bytes of one that says base64 and is plain text, and nothing for any other.
 */
export function createPlainTextWatcher() {
  const sources = new Map<EncodedPart, { pieces: Uint8Array[]; length: number }>();

  function watch(decoder: PartDecoder, part: EncodedPart) {
    if (part.contentTransferEncoding.encoding !== 'base64') return;
    const source = { pieces: [] as Uint8Array[], length: 0 };
    sources.set(part, source);
    const update = decoder.update.bind(decoder);
    decoder.update = (line, lineBreak) => {
      source.length += line.length + lineBreak.length;
      if (source.length <= LONGEST_NOTE) source.pieces.push(line, lineBreak);
      update(line, lineBreak);
    };
  }

  function plainTextOf(part: EncodedPart): ArrayBuffer | undefined {
    const source = sources.get(part);
    if (!source || source.length > LONGEST_NOTE) return undefined;
    const bytes = joinChunks(source.pieces);
    return isPlainText(toByteText(bytes)) ? bytes.buffer : undefined;
  }

  return { watch, plainTextOf };
}
