import { describe, expect, test } from 'vitest';
import { readCodes, UNREADABLE } from '../../../../src/documents/image/decode-qr.ts';
import { pixelsOf, scratched } from '../../../support/qr.ts';

const LINK = 'https://qr.example.net/a/long/path?id=8841';
const SIDE = 700;

/** A white page with a black bar, and these pictures on it, each turned about its top left corner. */
function read(pictures, { turn = 0, noise = 0 } = {}) {
  const data = new Uint8Array(SIDE * SIDE).fill(255).fill(0, 0, 10 * SIDE);
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  for (const [rows, left, top] of pictures) {
    for (let index = 0; index < data.length; index++) {
      const [x, y] = [(index % SIDE) - left, Math.floor(index / SIDE) - top];
      const shade = rows[Math.round(y * cos - x * sin)]?.[Math.round(x * cos + y * sin)];
      if (shade !== undefined) data[index] = shade - noise * Math.abs(Math.sin(index * index));
    }
  }
  return readCodes({ width: SIDE, height: SIDE, data });
}

describe('a pale code is read', () => {
  test.each([
    ['grey on white', { ink: 235 }],
    ['hardly there', { ink: 249 }],
    ['grey on grey', { ink: 120, paper: 135 }],
    ['dark on dark', { ink: 5, paper: 22 }],
    ['light on darker', { ink: 215, paper: 200 }],
    ['small', { ink: 235, scale: 2 }],
    ['large', { ink: 235, scale: 13 }],
  ])('%s', (_, look) => expect(read([[pixelsOf(LINK, look), 101, 103]])).toEqual([LINK]));

  test.each([{ turn: 0.3 }, { turn: Math.PI / 4 }, { noise: 6 }])('with %o', (how) =>
    expect(read([[pixelsOf(LINK, { ink: 235, scale: 6 }), 300, 100]], how)).toEqual([LINK]),
  );

  test('beside a black one', () => {
    const pictures = [
      [pixelsOf('black'), 50, 50],
      [pixelsOf(LINK, { ink: 240 }), 300, 300],
    ];
    expect(read(pictures)).toEqual(['black', LINK]);
  });
});

test.each([0, 235])('a scratched code of shade %d is seen', (ink) =>
  expect(read([[scratched(pixelsOf(LINK, { ink })), 100, 100]])).toEqual([UNREADABLE]),
);

test.each([1, 2, 3])('grain of %d pixels is no code', (size) => {
  const shade = (x, y) =>
    128 + 100 * Math.sin((Math.floor(x / size) * 7919 + Math.floor(y / size) * 104_729) ** 1.3);
  const rows = Array.from({ length: SIDE }, (_, y) => Array.from({ length: SIDE }, (_, x) => shade(x, y)));
  expect(read([[rows, 0, 0]])).toEqual([]);
});

test('three nested squares with nothing between them are no code', () => {
  const finder = pixelsOf(LINK)
    .slice(4, 40)
    .map((row) => row.slice(4, 40));
  const corners = [
    [finder, 100, 100],
    [finder, 200, 100],
    [finder, 100, 200],
  ];
  expect(read(corners)).toEqual([]);
});
