import { MAX_FILE_BYTES } from '../../text/limits.ts';
import { OverLimit } from '../budget.ts';
import { decodeAs, decodeText } from '../text-files/decode.ts';
import { type MarkupVisitor, walkMarkup } from '../text-files/markup.ts';

/** A part's encoding is judged by this many bytes. */
const HEAD_LENGTH = 1024;
const DECLARED_ENCODING = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i;

/** Only in these can a `<` be something other than the start of a tag. */
const VERBATIM_ENDS = new Map([
  ['<![CDATA[', ']]>'],
  ['<!--', '-->'],
]);

/** The first byte of each byte-order mark. Without one, the first `<` has a zero byte beside it. */
const UTF16_MARKS = { littleEndian: 0xff, bigEndian: 0xfe };

function decoderFor(head: Uint8Array): TextDecoder {
  if (decodeText(head) === undefined) throw new Error('The part is not text.');
  if (head[0] === UTF16_MARKS.littleEndian || head[1] === 0) return new TextDecoder('utf-16le');
  if (head[0] === UTF16_MARKS.bigEndian || head[0] === 0) return new TextDecoder('utf-16be');
  try {
    return new TextDecoder(DECLARED_ENCODING.exec(decodeAs('windows-1252', head))?.[1]);
  } catch {
    return new TextDecoder();
  }
}

/** The last place where the XML can be cut without tearing a tag, an entity or a text. */
function lastCut(xml: string): number {
  const starts = /<!\[CDATA\[|<!--/g;
  let outside = 0;
  for (let start = starts.exec(xml); start; start = starts.exec(xml)) {
    outside = xml.indexOf(VERBATIM_ENDS.get(start[0]) ?? '', starts.lastIndex);
    if (outside < 0) return start.index;
    starts.lastIndex = outside;
  }
  const lastTag = xml.lastIndexOf('<');
  if (lastTag >= outside) return lastTag;
  // No tag has begun since the last comment or CDATA section.
  return xml.indexOf('>', outside) + 1;
}

/** Walks XML as its bytes arrive, holding only the unfinished end. */
export function createXmlStream(visitor: MarkupVisitor) {
  let decoder: TextDecoder | undefined;
  let pending = '';
  let leftByLastCut = 0;
  return {
    write(chunk: Uint8Array) {
      if (!chunk.length) return;
      decoder ??= decoderFor(chunk.subarray(0, HEAD_LENGTH));
      pending += decoder.decode(chunk, { stream: true });
      if (pending.length > MAX_FILE_BYTES) throw new OverLimit('25 MB in one XML element');
      // One long element would otherwise be searched anew for every chunk.
      if (pending.length < 2 * leftByLastCut) return;
      const cut = lastCut(pending);
      walkMarkup(pending.slice(0, cut), true, visitor);
      pending = pending.slice(cut);
      leftByLastCut = pending.length;
    },
    end: () => walkMarkup(pending, true, visitor),
  };
}
