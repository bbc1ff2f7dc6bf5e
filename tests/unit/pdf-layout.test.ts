import { expect, test } from 'vitest';
import { draw, pdf, pdfOf, sha256 } from '../support/documents.ts';
import { column } from '../support/packed-pdf.ts';
import { readRows } from '../support/reading.ts';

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
