import { describe, expect, test } from 'vitest';
import { pdf, sha256 } from '../../../support/documents.ts';
import { column } from '../../../support/packed-pdf.ts';
import { readRows } from '../../../support/reading.ts';

const HASH = sha256('sample');

async function valuesIn(cells, options) {
  const { sure, uncertain } = await readRows('a.pdf', pdf(cells, options));
  return { sure: sure.slice(1), uncertain };
}

describe('a value that a line break tore', () => {
  test.each([
    [['It asks the server at mail-', 'out.example.com for more'], ['mail-out.example.com']],
    [['It reports to a.example[.]', 'net every minute'], ['a.example.net']],
    [['It reports to a.example', '[.]net every minute'], ['a.example.net']],
    [['It reports to update.example.', 'com every minute'], ['update.example.com']],
    [
      ['Write to the address sample@', 'example.com'],
      ['sample@example.com', 'example.com'],
    ],
    [
      ['See https://a.example.com/one/', 'two/three.bin'],
      ['https://a.example.com/one/two/three.bin', 'a.example.com'],
    ],
    [
      ['See also hxxps[:]//long-', 'host.example.com/a?', 'b=1 now'],
      ['https://long-host.example.com/a?b=1', 'long-host.example.com'],
    ],
    [
      ['It is found at http://www.', 'example.com/a'],
      ['http://www.example.com/a', 'www.example.com'],
    ],
    [['The server is 203.0.', '113.9 today'], ['203.0.113.9']],
    [[HASH.slice(0, 50), `${HASH.slice(50)} dropper`], [HASH]],
    [[HASH.slice(0, 40), HASH.slice(40)], [HASH]],
    [[HASH.slice(0, 22), HASH.slice(22, 44), HASH.slice(44)], [HASH]],
    [['SHA256', HASH.slice(0, 32), HASH.slice(32)], [HASH]],
  ])('%j is joined', async (lines, sure) =>
    expect(await valuesIn(column(lines))).toEqual({ sure, uncertain: [] }),
  );

  test('is given both ways, marked, where both are plausible', async () => {
    const cells = [...column(['198.51.100.2', '5']), [150, 700, 'port 80']];
    expect(await valuesIn(cells)).toEqual({ sure: [], uncertain: ['198.51.100.25', '198.51.100.2'] });
  });

  test('is settled by the page’s own link', async () => {
    const cells = column(['https://a.example.com/sum', 'mer']);
    expect((await valuesIn(cells)).uncertain).toEqual([
      'https://a.example.com/summer',
      'https://a.example.com/sum',
    ]);
    expect(await valuesIn(cells, { link: 'https://a.example.com/summer' })).toEqual({
      sure: ['https://a.example.com/summer', 'a.example.com'],
      uncertain: [],
    });
  });

  test('is marked when its rest is not on the page', async () =>
    expect(await valuesIn(column(['See https://a.example.com/a-long-']))).toEqual({
      sure: ['a.example.com'],
      uncertain: ['https://a.example.com/a-long-'],
    }));
});

test.each([
  [['It was sent from example.com.', 'Net losses were small.'], ['example.com']],
  [['That was the end of it.', 'Com ports were open.'], []],
  [
    ['https://a.example.com/', 'b.example.com'],
    ['https://a.example.com/', 'a.example.com', 'b.example.com'],
  ],
  [
    ['The page is https://a.example.com/', 'and it is gone'],
    ['https://a.example.com/', 'a.example.com'],
  ],
  [['We saw it come from 192.0.2.6', '3 times a day'], ['192.0.2.6']],
  [
    ['MD5', HASH.slice(0, 32), HASH.slice(32)],
    [HASH.slice(0, 32), HASH.slice(32)],
  ],
  [
    [HASH.slice(0, 32), HASH.slice(32)],
    [HASH.slice(0, 32), HASH.slice(32)],
  ],
  [[HASH.slice(0, 32), '20260304'], [HASH.slice(0, 32)]],
  [['1.1.', '1.2.'], []],
  [Array.from({ length: 6 }, (_, index) => HASH.slice(index, index + 20)), []],
])('%j stays apart', async (lines, sure) =>
  expect(await valuesIn(column(lines))).toEqual({ sure, uncertain: [] }),
);

test.each([
  ['under a label', ['SHA-256', HASH.slice(0, 54)]],
  ['among hashes', [HASH, sha256('other').slice(0, 61), sha256('third')]],
])('hex of no hash’s length %s is named as cut off', async (_, lines) =>
  expect((await readRows('a.pdf', pdf(column(lines)))).warnings).toEqual([
    expect.stringMatching(/A hash is cut off.*page 1 of 1/),
  ]),
);

test('hex elsewhere is not', async () =>
  expect((await readRows('a.pdf', pdf(column(['The key is', HASH.slice(0, 54)])))).warnings).toEqual([]));
