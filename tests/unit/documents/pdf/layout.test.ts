import { expect, test } from 'vitest';
import { toLines } from '../../../../src/documents/pdf/layout.ts';
import { draw, pdf, pdfOf, sha256 } from '../../../support/documents.ts';
import { column } from '../../../support/packed-pdf.ts';
import { readRows } from '../../../support/reading.ts';

const HASH = sha256('sample');

async function valuesIn(cells, options) {
  const { sure, uncertain } = await readRows('a.pdf', pdf(cells, options));
  return { sure: sure.slice(1), uncertain };
}

test('a footnote’s number and a neighbouring cell stay off a value', async () => {
  const cells = [
    [50, 700, '192.0.2.6'],
    [91.7, 704, '1', 6],
    [300, 650, 'a.example.com'],
    [50, 650, 'b.example.net'],
  ];
  expect((await valuesIn(cells)).sure).toEqual(['192.0.2.6', 'a.example.com', 'b.example.net']);
});

test.each([
  [
    ['1.203.0.113.83', `2.${HASH}`, '3.a.example.com'],
    ['203.0.113.83', HASH, 'a.example.com'],
  ],
  [
    ['1.pool.example', '2.pool.example'],
    ['1.pool.example', '2.pool.example'],
  ],
  [
    ['10.0.0.1', '11.0.0.2'],
    ['10.0.0.1', '11.0.0.2'],
  ],
  [
    ['5.233.3', '0.28', '6.239.', '1.2'],
    ['5.233.30.28', '6.239.1.2'],
  ],
])('only a list’s number is taken off what it touches: %j', async (lines, sure) =>
  expect((await valuesIn(column(lines))).sure).toEqual(sure),
);

test('two full cells that nearly touch each go on in their own column', async () => {
  const cells = '[(mail.example.ne) -400 (2024-01-17)] TJ';
  const second = draw([[50, 700, 't/login']]);
  const file = pdfOf([`${draw([[50, 700, 'It ends so']])} BT /F1 10 Tf 50 50 Td ${cells} ET`, second]);
  expect((await readRows('a.pdf', file)).sure.slice(1)).toEqual(['mail.example.net']);
});

/** Each letter is half as wide as the font's size. */
const piece = (x, str, { y = 700, size = 10, ...more } = {}) => ({
  str,
  transform: [size, 0, 0, size, x, y],
  width: (str.length * size) / 2,
  ...more,
});
const textsOf = (pieces) => toLines(pieces).map(({ text }) => text);
const SPACE = piece(0, ' ');

test.each([
  ['a wide gap parts words', [piece(0, 'ab'), piece(12, 'cd')], ['ab cd']],
  ['a thin gap does not', [piece(0, 'ab'), piece(11, 'cd')], ['abcd']],
  ['unless a space is reported in it', [piece(0, 'ab'), SPACE, piece(11, 'cd')], ['ab cd']],
  ['a soft hyphen leaves a gap', [piece(0, 'a-', { endsInSoftHyphen: true }), piece(14, 'b')], ['a-b']],
  ['a raised mark is set apart', [piece(0, 'ab'), piece(10, 'c', { y: 703 })], ['ab c']],
  ['so is a small number', [piece(0, 'ab'), piece(10, '1', { size: 6 })], ['ab 1']],
  ['a number of the same size is not', [piece(0, 'ab'), piece(10, '1')], ['ab1']],
  ['nor are small capitals', [piece(0, 'AB'), piece(10, 'C', { size: 6 })], ['ABC']],
  ['another baseline is another line', [piece(0, 'ab'), piece(10, 'cd', { y: 690 })], ['ab', 'cd']],
  ['tags part cells that are near', [piece(0, 'ab', { paragraph: {} }), piece(15, 'cd')], ['ab', 'cd']],
  [
    'a list’s numbers count on',
    [piece(0, '1.a.example.com'), piece(0, '7.b.example.com', { y: 688 })],
    ['1.a.example.com', '7.b.example.com'],
  ],
  [
    'and stand in one column',
    [piece(0, '1.a.example.com'), piece(200, '2.b.example.com', { y: 688 })],
    ['1.a.example.com', '2.b.example.com'],
  ],
])('%s', (_, pieces, texts) => expect(textsOf(pieces)).toEqual(texts));

test.each([
  ['spaces are drawn, and none is there', { drawsSpace: true, endsInSpace: false }, ['ab', 'cd']],
  ['one is drawn there', { drawsSpace: true, endsInSpace: true }, ['ab cd']],
  ['none are drawn anywhere', { endsInSpace: false }, ['ab cd']],
])('a narrow gap in a table where %s', (_, drawn, texts) =>
  expect(textsOf([piece(0, 'ab', drawn), piece(15, 'cd'), piece(15, 'ef', { y: 688 })])).toEqual([
    ...texts,
    'ef',
  ]),
);

test('a line has the size and baseline of its largest piece', () =>
  expect(toLines([piece(0, '1', { y: 703, size: 6 }), piece(3, 'ab')])).toMatchObject([
    { size: 10, baseline: 700 },
  ]));

const SPACED = { endsInSpace: true };

test.each([
  [
    'the next line runs on under it',
    [piece(0, 'ab', SPACED), piece(99, 'cd'), piece(0, 'ef', { y: 688 })],
    ['ab cd', 'ef'],
  ],
  [
    'it is narrow, though no space is drawn in it',
    [piece(0, 'ab', { drawsSpace: true, endsInSpace: false }), piece(20, 'cd'), piece(0, 'ef', { y: 688 })],
    ['ab cd', 'ef'],
  ],
  [
    'its line ends a column',
    [piece(0, 'ab', SPACED), piece(99, 'cd'), piece(300, 'ef', { y: 900 })],
    ['ab cd', 'ef'],
  ],
  [
    'but not when each cell ends in a space',
    [piece(0, 'ab', SPACED), piece(99, 'cd', SPACED), piece(0, 'ef', { y: 688 })],
    ['ab', 'cd', 'ef'],
  ],
  [
    'nor when the next line begins far in',
    [piece(0, 'ab', SPACED), piece(99, 'cd'), piece(60, 'ef', { y: 688 })],
    ['ab', 'cd', 'ef'],
  ],
  [
    'nor between tagged cells',
    [piece(0, 'ab', { ...SPACED, paragraph: {} }), piece(99, 'cd'), piece(0, 'ef', { y: 688 })],
    ['ab', 'cd', 'ef'],
  ],
])('a gap is a stretched space when %s', (_, pieces, texts) => expect(textsOf(pieces)).toEqual(texts));
