import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { restoreHyphens } from '../../src/documents/pdf/soft-hyphens.ts';
import { draw, japanesePdf, pdf, pdfOf, sha256, stream } from '../support/documents.ts';
import { readRows } from '../support/reading.ts';

const HASH = sha256('sample');
const column = (...lines) => lines.map((text, index) => [50, 700 - 12 * index, text]);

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
    expect(await valuesIn(column(...lines))).toEqual({ sure, uncertain: [] }),
  );

  test('is given both ways, marked, where both are plausible', async () => {
    const cells = [...column('198.51.100.2', '5'), [150, 700, 'port 80']];
    expect(await valuesIn(cells)).toEqual({ sure: [], uncertain: ['198.51.100.25', '198.51.100.2'] });
  });

  test('is settled by the page’s own link', async () => {
    const cells = column('https://a.example.com/sum', 'mer');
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
    expect(await valuesIn(column('See https://a.example.com/a-long-'))).toEqual({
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
  expect(await valuesIn(column(...lines))).toEqual({ sure, uncertain: [] }),
);

test('a footnote’s number and a neighbouring cell stay off a value', async () => {
  const cells = [
    [50, 700, '192.0.2.6'],
    [91.7, 704, '1', 6],
    [300, 650, 'a.example.com'],
    [50, 650, 'b.example.net'],
  ];
  expect((await valuesIn(cells)).sure).toEqual(['192.0.2.6', 'a.example.com', 'b.example.net']);
});

test('hyphens that a font calls soft are put back', () =>
  expect(restoreHyphens([{ str: 'at noip.example' }], 'at no\u00adip.example')).toEqual([
    { str: 'at no-ip.example' },
  ]));

test('a row knows its pages, and a page without text is named', async () => {
  const page = draw([[50, 700, '192.0.2.1']]);
  const { row, warnings } = await readRows('a.pdf', pdfOf([page, '', page]));
  expect(row('192.0.2.1').places).toEqual(['a.pdf › page 1', 'a.pdf › page 3']);
  expect(warnings).toEqual([expect.stringMatching(/No text.*page 2 of 3/)]);
});

test('an attached file is read and hashed', async () => {
  const file = pdfOf([draw([[50, 700, 'text']])], {
    objects: [stream('/Type /EmbeddedFile', '192.0.2.9')],
    catalog:
      '/Names << /EmbeddedFiles << /Names [(a) << /Type /Filespec /F (in.txt) /EF << /F 4 0 R >> >>] >> >>',
  });
  expect((await readRows('a.pdf', file)).sure).toEqual([sha256(file), sha256('192.0.2.9'), '192.0.2.9']);
});

test('text that needs a character map is read with it, and its loss is named without', async () => {
  const file = japanesePdf('通信先 192.0.2.9');
  onTestFinished(() => vi.unstubAllGlobals());
  vi.stubGlobal('fetch', async () => new Response(null, { status: 404 }));
  expect((await readRows('a.pdf', file)).warnings.join()).toContain('character map could not be loaded');
  vi.stubGlobal('fetch', async (path) => new Response(readFileSync(path.replace(/.*(?=node_modules)/, ''))));
  expect((await readRows('a.pdf', file)).sure).toContain('192.0.2.9');
});

test('a browser that lacks what pdf.js needs is not called a damaged file', async () => {
  const lacking = vi.spyOn(Promise, 'withResolvers').mockImplementation(() => {
    throw new TypeError('not a function');
  });
  onTestFinished(() => lacking.mockRestore());
  await expect(readRows('a.pdf', pdf([[9, 9, 'text']]))).rejects.toThrow('browser is too old');
});

test('a damaged PDF is called so', async () =>
  expect((await readRows('a.pdf', '%PDF-1.4 and nothing more')).warnings).toEqual([
    expect.stringContaining('damaged'),
  ]));
