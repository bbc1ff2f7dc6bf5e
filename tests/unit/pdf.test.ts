import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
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
  expect((await valuesIn(column(...lines))).sure).toEqual(sure),
);

test('two full cells that nearly touch each go on in their own column', async () => {
  const cells = '[(mail.example.ne) -400 (2024-01-17)] TJ';
  const second = draw([[50, 700, 't/login']]);
  const file = pdfOf([`${draw([[50, 700, 'It ends so']])} BT /F1 10 Tf 50 50 Td ${cells} ET`, second]);
  expect((await readRows('a.pdf', file)).sure.slice(1)).toEqual(['mail.example.net']);
});

describe('a glyph that pdf.js leaves out', () => {
  /** Text in a font that gives one of its signs another meaning. */
  const remapped = (from, to, commands) =>
    pdfOf([`BT /F2 9 Tf 50 700 Td ${commands} ET`], {
      fonts: '/F2 << /Type /Font /Subtype /Type1 /BaseFont /Helvetica /ToUnicode 4 0 R >>',
      objects: [
        stream(
          '',
          `begincmap 1 begincodespacerange <00> <FF> endcodespacerange 1 beginbfrange <20> <7E> <0020> endbfrange 1 beginbfchar <${from}> <${to}> endbfchar endcmap`,
        ),
      ],
    });

  test.each([
    ['a soft hyphen', '2D', '00AD', '(at no-ip.example now) Tj', 'no-ip.example'],
    [
      'a soft hyphen drawn alone',
      '2D',
      '00AD',
      '(at no) Tj 20 0 Td (-) Tj 3 0 Td (ip.example now) Tj',
      'no-ip.example',
    ],
    ['a hair space', '20', '200A', '-1.75 Tw (expo . example . com) Tj', 'expo.example.com'],
    ['a wider hair space', '20', '200A', '-1.3 Tw (expo . example . com) Tj', 'expo.example.com'],
  ])('does not split a host: %s', async (_, from, to, commands, host) =>
    expect((await readRows('a.pdf', remapped(from, to, commands))).sure.slice(1)).toEqual([host]),
  );
});

test.each([
  ['under a label', ['SHA-256', HASH.slice(0, 54)]],
  ['among hashes', [HASH, sha256('other').slice(0, 61), sha256('third')]],
])('hex of no hash’s length %s is named as cut off', async (_, lines) =>
  expect((await readRows('a.pdf', pdf(column(...lines)))).warnings).toEqual([
    expect.stringMatching(/A hash is cut off.*page 1 of 1/),
  ]),
);

test('hex elsewhere is not', async () =>
  expect((await readRows('a.pdf', pdf(column('The key is', HASH.slice(0, 54))))).warnings).toEqual([]));

test('a file that is attached to a page is read and hashed', async () => {
  const file = pdfOf([draw([[50, 700, 'text']])], {
    objects: [stream('/Type /EmbeddedFile', '192.0.2.9')],
    page: '/Annots [<< /Subtype /FileAttachment /Rect [0 0 9 9] /FS << /F (in.txt) /EF << /F 4 0 R >> >> >>]',
  });
  const { sure, row } = await readRows('a.pdf', file);
  expect(sure).toEqual([sha256(file), sha256('192.0.2.9'), '192.0.2.9']);
  expect(row('192.0.2.9').places).toEqual(['a.pdf › in.txt']);
});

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
