import { MAX_TEXT_BYTES, tooMuchText } from '../limits.ts';

/** Collects text, and stops at the limit: a small file can repeat one long string a million times. */
export function createTextBuilder() {
  const parts: string[] = [];
  let length = 0;
  return {
    add(text: string) {
      length += text.length;
      if (length > MAX_TEXT_BYTES) throw tooMuchText();
      parts.push(text);
    },
    toString: () => parts.join(''),
  };
}
