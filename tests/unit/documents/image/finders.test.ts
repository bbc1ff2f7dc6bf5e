import { expect, test } from 'vitest';
import { candidatesIn, sightCodes } from '../../../../src/documents/image/finders.ts';
import { pixelsOf } from '../../../support/qr.ts';

/** One finder with the gap around it, by its centre. */
function finder(x, y, { scale = 2, ...shades } = {}) {
  const cut = (list) => list.slice(scale, 10 * scale);
  const rows = cut(pixelsOf('any', { scale, ...shades })).map(cut);
  return { rows, left: x - rows.length / 2, top: y - rows.length / 2 };
}

/** On a chequered ground, which passes for a code's data. */
function countCodes(finders) {
  const side = 440;
  const data = new Uint8Array(side * side).map((_, index) => {
    const [x, y] = [index % side, Math.floor(index / side)];
    const shades = finders.map(({ rows, left, top }) => rows[y - top]?.[x - left]);
    return shades.find((shade) => shade !== undefined) ?? 255 * (((x >> 1) + (y >> 1)) % 2);
  });
  const grey = { width: side, height: side, data };
  return sightCodes(grey, candidatesIn(grey)).length;
}

const square = (span, last = {}, other = {}) => [
  finder(30, 30),
  finder(30 + span, 30, other),
  finder(30, 30 + span, last),
];

test('three finders at the corners of a square are a code', () => expect(countCodes(square(80))).toBe(1));

test.each([
  ['in a row', [finder(30, 30), finder(110, 30), finder(190, 30)]],
  ['with one side shorter', [finder(30, 30), finder(130, 30), finder(10, 95)]],
  ['of different sizes', square(80, { scale: 4 })],
  ['of different sizes, the other way round', square(80, {}, { scale: 4 })],
  ['of which one has pale ink', square(80, { ink: 200 })],
  ['of which one has dark paper', square(80, { paper: 60 })],
  ['nearer than in the smallest code', square(20)],
  ['further apart than in the largest', square(380)],
])('three finders %s are none', (_, finders) => expect(countCodes(finders)).toBe(0));
