const WORD = /\w+(?:[.-]\w+)*/g;

/** ASCII only, since full case folding can change a text's length. */
const fold = (text: string) => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());

/**
 * IROH gives no offsets, so each value's first appearance is found again. An index of words keeps that
 * linear, and keeps 192.0.2.1 from being found inside 192.0.2.10. Gives -1 for a value that is not there.
 */
export function createLocator(original: string): (value: string) => number {
  const text = fold(original);
  const index = new Map<string, number[]>();
  for (const { 0: word, index: offset } of text.matchAll(WORD)) {
    index.get(word)?.push(offset) ?? index.set(word, [offset]);
  }
  return (exact) => {
    const value = fold(exact);
    let starts: number[] | undefined;
    let shift = 0;
    for (const word of value.matchAll(WORD)) {
      const offsets = index.get(word[0]) ?? [];
      if (!starts || offsets.length < starts.length) [starts, shift] = [offsets, word.index];
    }
    const first = (within: string, wanted: string) =>
      starts?.find(
        (at) =>
          within.startsWith(wanted, at - shift) && !/\w/.test(within.charAt(at - shift + wanted.length)),
      );
    // Case tells two URLs apart, but not two host names.
    const found = (exact.includes('/') ? first(original, exact) : undefined) ?? first(text, value);
    return found === undefined ? text.indexOf(value) : found - shift;
  };
}
