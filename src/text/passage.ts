/** What is known about the values in a stretch of text. */
export interface Remark {
  /** Why they rest on a guess. */
  uncertainty?: string;
  /** Where they came from, if they do not stand in the source as they are. */
  note?: string;
}

export interface Passage extends Remark {
  text: string;
}

/** A remark on a range of a longer text. */
export interface Mark extends Remark {
  start: number;
  end: number;
}

export interface MarkedText {
  text: string;
  marks: Mark[];
}

export function joinPassages(passages: Passage[]): MarkedText {
  const marks: Mark[] = [];
  let end = 0;
  for (const { text, uncertainty, note } of passages) {
    end += text.length;
    if (uncertainty || note) marks.push({ start: end - text.length, end, uncertainty, note });
  }
  return { text: passages.map(({ text }) => text).join(''), marks };
}

/** Like `replace`, but with passages in place of each match. Where `change` gives nothing, the match stays. */
export function replaceInPassage(
  passage: Passage,
  pattern: RegExp,
  change: (match: string) => Passage[] | undefined,
): Passage[] {
  const { text } = passage;
  const result: Passage[] = [];
  let position = 0;
  for (const { 0: match, index } of text.matchAll(pattern)) {
    const replacements = change(match);
    if (!replacements) continue;
    result.push({ ...passage, text: text.slice(position, index) });
    for (const replacement of replacements) result.push({ ...passage, ...replacement });
    position = index + match.length;
  }
  result.push({ ...passage, text: text.slice(position) });
  return result;
}
