import type { Budget } from '../budget.ts';

/** Deflate grows a thousandfold at most, so this bounds how far past the limit one step can go. */
const STEP = 8192;

type Inflater = new (
  onData: (chunk: Uint8Array) => void,
) => { push(chunk: Uint8Array, final: boolean): void };

/** Bytes are counted as they come out, since headers can lie. */
export function inflate(Format: Inflater, packed: Uint8Array, budget: Budget): Uint8Array {
  const chunks: Uint8Array[] = [];
  const stream = new Format((chunk) => {
    budget.spendUnpacked(chunk.length);
    chunks.push(chunk);
  });
  for (let start = 0; start < packed.length; start += STEP) {
    stream.push(packed.subarray(start, start + STEP), start + STEP >= packed.length);
  }
  const whole = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}
