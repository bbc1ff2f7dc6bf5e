import type { Budget } from '../budget.ts';

/** Deflate grows a thousandfold at most, so this bounds how far past the limit one step can go. */
export const PACKED_A_STEP = 8192;

type Inflater = new (
  onData: (chunk: Uint8Array) => void,
) => { push(chunk: Uint8Array, final: boolean): void };

export function joinChunks(chunks: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}

/** Bytes are counted as they come out, since headers can lie. */
export function inflate(Format: Inflater, packed: Uint8Array, budget: Budget): Uint8Array {
  const chunks: Uint8Array[] = [];
  const stream = new Format((chunk) => {
    budget.spendUnpacked(chunk.length);
    chunks.push(chunk);
  });
  for (let start = 0; start < packed.length; start += PACKED_A_STEP) {
    const end = start + PACKED_A_STEP;
    stream.push(packed.subarray(start, end), end >= packed.length);
  }
  return joinChunks(chunks);
}
