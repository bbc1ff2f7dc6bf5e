import { decompressRTF } from '@kenjiuno/decompressrtf';
import { OverLimit } from '../budget.ts';
import { parseRtf } from '../office/rtf.ts';
import type { Output } from '../reader.ts';

/** The header begins with two sizes: of all that follows the first, and of the text (MS-OXRTFCP §2.1.3.1.1). */
const SIZE_BYTES = 4;
/** Two bytes of LZFu stand for 17 at most, and each eight of them need one more. */
const MOST_GROWTH = 8;

/** The library goes by the header, and reads on past the end of the data. */
function unpack(packed: Uint8Array, output: Output): Uint8Array {
  const copy = new Uint8Array(packed);
  const header = new DataView(copy.buffer);
  const claimed = header.getUint32(0, true);
  const present = copy.length - SIZE_BYTES;
  const claimedForText = header.getUint32(SIZE_BYTES, true);
  output.budget.unpacked.check(Math.max(claimed, claimedForText, present * MOST_GROWTH));
  if (claimed > present) {
    output.warn('Its formatted text (RTF) is cut off. What is there was read.');
    header.setUint32(0, present, true);
  }
  return Uint8Array.from(decompressRTF(Array.from(copy)));
}

function describeFailure(error: unknown): string {
  if (error instanceof OverLimit) {
    return `Its formatted text (RTF) was not read: it claims a size over the limit of ${error.message}.`;
  }
  return 'Its formatted text (RTF) is damaged, and was not read.';
}

/** Outlook's compressed body. If it cannot be read, a warning says so, and the rest of the mail still is. */
export function readRtfBody(packed: Uint8Array, output: Output): { isHtml: boolean; text: string } {
  try {
    return parseRtf(unpack(packed, output));
  } catch (error) {
    output.warn(describeFailure(error));
    return { isHtml: false, text: '' };
  }
}
