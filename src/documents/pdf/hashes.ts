import type { Joint } from './joints.ts';
import { around, type Line } from './layout.ts';

const LENGTHS: Record<string, number> = { md5: 32, sha1: 40, sha2: 64, sha256: 64, sha512: 128 };
const LABEL = /\b(md5|sha[- ]?(?:1|256|512|2))(?![\da-f])/gi;

const isHashLength = (length: number) => Object.values(LENGTHS).includes(length);

/** The length that the nearest label gives: one before the hash, or at the top of its column. */
export function labelledLength(lines: Line[], index: number): number | undefined {
  const line = lines[index];
  if (!line) return undefined;
  const nearby = [...lines.slice(0, 40), ...around(lines, index)];
  const labels = nearby
    .filter((other) => other.baseline > line.baseline - line.size)
    .flatMap((other) =>
      [...other.text.matchAll(LABEL)].map(({ 1: name = '', index: at }) => {
        const x = other.left + ((other.right - other.left) * at) / other.text.length;
        const sideways = Math.max(0, line.left - x, x - line.right);
        const rise = Math.abs(other.baseline - line.baseline);
        const distance = rise < line.size ? sideways / 100 : rise + 3 * sideways;
        return { length: LENGTHS[name.toLowerCase().replace(/[- ]/, '')], distance };
      }),
    );
  return labels.sort((a, b) => a.distance - b.distance)[0]?.length;
}

/** How many of these hex pieces, each under the last, make one hash. A list of MD5s is only joined under a longer hash's label. */
export function hashIn(pieces: string[], labelled?: number): { count: number; joint: Joint } | undefined {
  const [first = '', second = ''] = pieces;
  const totals = pieces.map((_, index) => pieces.slice(0, index + 1).join('').length);
  if (first.length === labelled || first.length < 4 || !/[a-f]/i.test(pieces.slice(0, 3).join('')))
    return undefined;
  const countFor = (length?: number) => totals.indexOf(length ?? -1) + 1;
  // A wrapped hash fills each line but its last.
  const isWrapped = (count: number) =>
    count > 1 && pieces.slice(1, count - 1).every(({ length }) => length >= first.length - 4);
  if (isWrapped(countFor(labelled)) && second.length !== labelled)
    return { count: countFor(labelled), joint: 'joined' };

  const count = totals.findIndex((total, index) => index > 0 && isHashLength(total)) + 1;
  const used = pieces.slice(0, count);
  if (!isWrapped(count) || used.slice(1).some(({ length }) => isHashLength(length))) return undefined;
  if (!/[a-f]/i.test(used.join(''))) return undefined;
  if (!isHashLength(first.length)) {
    // Short pieces are as likely a column of addresses or checksums.
    if (first.length < 12) return undefined;
    if (second.length !== first.length || used.at(-1)?.length !== first.length)
      return { count, joint: 'joined' };
    // Pieces of one length may as well be a column of ids.
    const isColumn = pieces.length > 4 && pieces.every(({ length }) => length === first.length);
    return isColumn ? undefined : { count: countFor(64) || count, joint: 'unsure' };
  }
  // A whole hash, then a date, a size or a checksum.
  if (/^\d+$/.test(second) && second.length <= 8) return undefined;
  return { count, joint: second.length > 8 ? 'joined' : 'unsure' };
}
