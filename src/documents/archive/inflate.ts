import { PEEK_LENGTH } from '../reader.ts';

/** Deflate grows a thousandfold at most, so this bounds how far past the limit one step can go. */
const PACKED_A_STEP = 8192;

/** A thousand members may each be looked at, so these steps are far smaller. */
const PACKED_A_PEEK = 128;

export function joinChunks(chunks: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}

/** Joins chunks as they come. If `expected` is their true length, they are never held twice. */
export function createCollector(expected: number) {
  let whole = new Uint8Array();
  let length = 0;
  const excess: Uint8Array[] = [];
  return {
    add(chunk: Uint8Array) {
      if (excess.length || length + chunk.length > expected) {
        excess.push(chunk);
        return;
      }
      if (!whole.length) whole = new Uint8Array(expected);
      whole.set(chunk, length);
      length += chunk.length;
    },
    bytes: () =>
      length === whole.length && !excess.length ? whole : joinChunks([whole.subarray(0, length), ...excess]),
  };
}

type Inflater = new (onChunk: (chunk: Uint8Array) => void) => { push(chunk: Uint8Array): void };

/** The first bytes that come out, as far as they do. */
export function peekInflated(Inflater: Inflater, packed: Uint8Array): Uint8Array {
  const chunks: Uint8Array[] = [];
  let length = 0;
  const inflater = new Inflater((chunk) => {
    chunks.push(chunk);
    length += chunk.length;
  });
  const end = Math.min(packed.length, PEEK_LENGTH);
  try {
    for (let start = 0; start < end && length < PEEK_LENGTH; start += PACKED_A_PEEK) {
      inflater.push(packed.subarray(start, start + PACKED_A_PEEK));
    }
  } catch {
    // Opening the member names the damage.
  }
  return joinChunks(chunks).subarray(0, PEEK_LENGTH);
}

/** Feeds an inflater in steps, so that its bytes can be counted as they come out: headers can lie. */
export function pushInSteps(inflater: { push(chunk: Uint8Array): void }, packed: Uint8Array) {
  for (let start = 0; start < packed.length; start += PACKED_A_STEP) {
    inflater.push(packed.subarray(start, start + PACKED_A_STEP));
  }
}
