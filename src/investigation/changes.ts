import type { Source } from './draft.ts';

/** A draft, as far as is needed to tell later what has changed. */
export interface Basis {
  text: string;
  files: string[];
}

export interface Changes {
  /** Absent if input was only removed. */
  added?: { text: string; sources: Source[] };
}

/** Not its id, which is another in a duplicated tab. */
const fingerprint = ({ name, size, document }: Source) => `${size} ${document?.file?.sha256} ${name}`;

const withoutRefused = (sources: Source[]) => sources.filter(({ problem }) => !problem);

export const basisOf = (text: string, sources: Source[]): Basis => ({
  text: text.trim(),
  files: withoutRefused(sources).map(fingerprint),
});

/** What stands before and after the whole words of `inner`. Nothing if they are not in `outer`. */
function around(inner: string, outer: string): string | undefined {
  for (const at of [outer.indexOf(inner), outer.lastIndexOf(inner)]) {
    const [before, after] = [outer.slice(0, at), outer.slice(at + inner.length)];
    const tearsAWord = /\S/.test(before.slice(-1) + after.slice(0, 1));
    if (at >= 0 && !tearsAWord) return `${before}${after}`.trim();
  }
  return undefined;
}

/** A text that was replaced or edited is new as a whole. */
function addedText(earlier: string, now: string): string {
  if (!earlier) return now;
  if (!now || around(now, earlier) !== undefined) return '';
  return around(earlier, now) ?? now;
}

/** Nothing while the draft is as it was. */
export function changesSince(basis: Basis | undefined, typed: string, files: Source[]): Changes | undefined {
  if (!basis) return undefined;
  const missing = [...basis.files];
  const sources: Source[] = [];
  for (const source of withoutRefused(files)) {
    const at = missing.indexOf(fingerprint(source));
    if (at < 0) sources.push(source);
    else missing.splice(at, 1);
  }
  const text = addedText(basis.text, typed.trim());
  if (text || sources.length) return { added: { text, sources } };
  return missing.length || typed.trim() !== basis.text ? {} : undefined;
}
