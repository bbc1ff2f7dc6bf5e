import type { Passage } from '../../text/passage.ts';
import { createTextBuilder } from '../budget.ts';

export interface RunStyle {
  deleted?: boolean;
  inserted?: boolean;
  /** As a footnote's number is, which is no part of the value beside it. */
  raised?: boolean;
}

const BEFORE_CHANGE = 'It was deleted or changed, in a tracked change';
const SPACE = /\s/;

/** Text that is lifted by less is only being aligned. */
export const LEAST_RAISE_IN_HALF_POINTS = 4;

/** One reading of a text, which sets raised runs apart. */
function createReading() {
  const text = createTextBuilder();
  let wasRaised = false;
  const reading = {
    length: 0,
    add(piece: string, raised = false) {
      const spaced = raised === wasRaised ? piece : ` ${piece}`;
      wasRaised = raised;
      text.add(spaced);
      reading.length += spaced.length;
    },
    toString: text.toString,
  };
  return reading;
}

/** The whole words that the ranges touch. `bounds` has each range's start and end, in order. */
function wordsAround(text: string, bounds: number[]): string {
  const isInWord = (at: number) => at < text.length && !SPACE.test(text.charAt(at));
  let words = '';
  let covered = 0;
  for (let index = 0; index < bounds.length; index += 2) {
    let start = Math.max(bounds[index] ?? 0, covered);
    let end = bounds[index + 1] ?? 0;
    if (end <= covered) continue;
    while (start > covered && isInWord(start - 1)) start--;
    while (isInWord(end)) end++;
    words += `\n${text.slice(start, end)}`;
    covered = end;
  }
  return words;
}

/**
 * A text with tracked changes has two readings, and a mix of them has values that nobody wrote.
 * It is read as it stands with all changes accepted. Words that lost something follow as they were, uncertain.
 */
export function createTrackedText() {
  const now = createReading();
  const before = createReading();
  const deletions: number[] = [];

  function noteDeletion(start: number, end: number) {
    // One range for many runs saves memory.
    const continuesLast = deletions.at(-1) === start;
    if (continuesLast) deletions[deletions.length - 1] = end;
    else deletions.push(start, end);
  }

  return {
    add(piece: string, { deleted, inserted, raised }: RunStyle = {}) {
      if (!piece) return;
      const start = before.length;
      if (deleted || !inserted) before.add(piece, raised);
      if (deleted) noteDeletion(start, before.length);
      else now.add(piece, raised);
    },
    current: now.toString,
    earlier: (): Passage => ({
      text: deletions.length ? wordsAround(before.toString(), deletions) : '',
      uncertainty: BEFORE_CHANGE,
    }),
  };
}

type TrackedText = ReturnType<typeof createTrackedText>;

/** The texts as they stand, each on lines of its own, and then what was deleted from them. */
export function passagesOf(...texts: TrackedText[]): Passage[] {
  const current = texts.map((text) => text.current()).join('\n');
  const earlier = texts.map((text) => text.earlier()).filter(({ text }) => text.trim());
  return [{ text: current.trim() }, ...earlier];
}

/** A field keeps a link's fragment apart, as `"address" \l "fragment"`. */
const BEFORE_FRAGMENT = /"\s+\\l\s+"/g;

export const withFragments = (passages: Passage[]): Passage[] =>
  passages.map((passage) => ({ ...passage, text: passage.text.replace(BEFORE_FRAGMENT, '#') }));
