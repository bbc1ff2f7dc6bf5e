import type { Work } from '../text/slices.ts';

const WORDS_PER_STEP = 5000;

const WORD = /\w+(?:[.-]\w+)*/g;

/** What may follow a whole URL: punctuation, then the end of the word. */
const AFTER_URL = /^[.,;:!?)'\]]{0,3}(?:[\s"<>]|$)/;

/** ASCII only, since full case folding can change a text's length. */
const fold = (text: string) => text.replace(/[A-Z][ -~]*/g, (letters) => letters.toLowerCase());

const LETTER_OR_DIGIT = /[a-z\d]/;

/** Gives the first of these that is not empty. */
const firstOf = (...attempts: (() => number[])[]) =>
  attempts.reduce<number[]>((found, attempt) => (found.length ? found : attempt()), []);

/**
 * IROH gives no offsets, so each value's appearances are found again. An index of words keeps that
 * linear, and keeps 192.0.2.1 from being found inside 192.0.2.10. A value that is not there has none.
 */
export function* createLocator(original: string): Work<(value: string) => number[]> {
  const text = fold(original);
  const index = new Map<string, number[]>();
  let words = 0;
  for (const { 0: word, index: offset } of text.matchAll(WORD)) {
    const offsets = index.get(word);
    if (offsets) offsets.push(offset);
    else index.set(word, [offset]);
    if (++words % WORDS_PER_STEP === 0) yield;
  }

  /** Where the value would start, going by its rarest word. */
  function candidatesFor(value: string): number[] {
    let rarest: number[] | undefined;
    let shift = 0;
    for (const word of value.matchAll(WORD)) {
      const offsets = index.get(word[0]) ?? [];
      if (rarest && offsets.length >= rarest.length) continue;
      rarest = offsets;
      shift = word.index;
    }
    return (rarest ?? []).map((offset) => offset - shift);
  }

  /** Inside longer words, as in `id_example.com`. Each mail of a campaign has it so, and each must get the row. */
  function insideWords(value: string): number[] {
    const starts: number[] = [];
    for (
      let start = text.indexOf(value);
      value && start >= 0;
      start = text.indexOf(value, start + value.length)
    ) {
      if (!LETTER_OR_DIGIT.test(text.charAt(start - 1) + text.charAt(start + value.length)))
        starts.push(start);
    }
    return starts;
  }

  return (exact) => {
    const value = fold(exact);
    const after = (start: number) => text.slice(start + value.length, start + value.length + 5);
    const whole = candidatesFor(value).filter(
      (start) => start >= 0 && text.startsWith(value, start) && !/^\w/.test(after(start)),
    );
    // Case tells two URLs apart, but not two host names. Nor is a URL the start of a longer one.
    const isSameUrl = (start: number) => original.startsWith(exact, start) && AFTER_URL.test(after(start));
    return firstOf(
      () => (exact.includes('/') ? whole.filter(isSameUrl) : []),
      () => whole,
      () => insideWords(value),
      () => [text.indexOf(value)].filter((start) => start >= 0),
    );
  };
}
