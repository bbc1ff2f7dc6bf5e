import { expect, onTestFinished, test, vi } from 'vitest';
import { mailWith, PNG, sha256 } from '../../../support/documents.ts';
import { LOGO, PlainCanvas, pixelsOf, png, scratched } from '../../../support/qr.ts';
import { readRows } from '../../../support/reading.ts';

const LINK = 'https://qr.example.net/a/long/path?id=8841';
const BLANK = Array(40).fill(Array(40).fill(255));

/** A browser that decodes any image to these rows. */
function showing(rows) {
  const picture = Object.assign([...rows], { width: rows[0].length, height: rows.length, close() {} });
  vi.stubGlobal('OffscreenCanvas', PlainCanvas);
  vi.stubGlobal('createImageBitmap', async () => picture);
  onTestFinished(() => vi.unstubAllGlobals());
}

const inline = (image) =>
  mailWith({ 'a.png': image }, { html: '<img src="cid:a.png">' }).replace('attachment;', 'inline;');

test.each([1, 4])('a code of %d pixels a module is read', async (scale) => {
  showing(pixelsOf(LINK, { scale }));
  const { sure, warnings } = await readRows('a.png', LOGO);
  expect(sure).toContain(LINK);
  expect(warnings).toEqual([]);
});

test('a very wide picture is shrunk to fit the canvas', async () => {
  showing(pixelsOf(LINK, { scale: 8 }).map((row) => [...Array(3000).fill(255), ...row]));
  expect((await readRows('a.png', LOGO)).sure).toContain(LINK);
});

test.each([
  ['no code', BLANK, 'no readable QR code'],
  ['a scratched code', scratched(pixelsOf(LINK)), 'was seen, but could not be read'],
])('an image with %s says so', async (_, rows, warning) => {
  showing(rows);
  expect((await readRows('a.png', LOGO)).warnings).toEqual([expect.stringContaining(warning)]);
});

const HUGE = png(BLANK).fill(0x7f, 18, 20).fill(0x7f, 22, 24);

test.each([
  ['over the limit', HUGE],
  ['damaged', PNG],
  ['cannot search pictures', LOGO],
])('an image that is not searched says why: %s', async (warning, image) =>
  expect((await readRows('a.png', image)).warnings).toEqual([expect.stringContaining(warning)]),
);

test.each([
  ['is no row with no code', BLANK, false],
  ['is a row with one', pixelsOf(LINK), true],
])('a mail’s inline picture %s', async (_, rows, isRow) => {
  showing(rows);
  const { sure, warnings } = await readRows('a.eml', inline(LOGO));
  expect(sure.includes(sha256(LOGO))).toBe(isRow);
  expect(warnings).toEqual([]);
});

test.each([
  ['a logo is no row', LOGO, false],
  ['a large one is', Buffer.concat([LOGO, Buffer.alloc(100_000)]), true],
])('of inline pictures that cannot be searched, %s', async (_, image, isRow) =>
  expect((await readRows('a.eml', inline(image))).sure.includes(sha256(image))).toBe(isRow),
);
