/** Deflate grows a thousandfold at most, so this bounds how far past the limit one step can go. */
const PACKED_A_STEP = 8192;

export function joinChunks(chunks: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}

/** Feeds an inflater in steps, so that its bytes can be counted as they come out: headers can lie. */
export function pushInSteps(inflater: { push(chunk: Uint8Array): void }, packed: Uint8Array) {
  for (let start = 0; start < packed.length; start += PACKED_A_STEP) {
    inflater.push(packed.subarray(start, start + PACKED_A_STEP));
  }
}
