import { describe, expect, onTestFinished, test, vi } from 'vitest';
import '../support/newer-javascript.ts';
import { TYPESETTING, WORDING } from '../../src/documents/pdf/breaks.ts';
import { DOCUMENT } from '../../src/documents/pdf/settle.ts';
import { draw, pdfOf, sha256 } from '../support/documents.ts';
import { readRows } from '../support/reading.ts';

const HASH = sha256('sample');
const OTHER = sha256('other');
const HOST = 'a.example.com';
const SITE = `https://${HOST}`;
const COURIER = '/F2 << /Type /Font /Subtype /Type1 /BaseFont /Courier >>';
const column = (lines, x = 50, y = 700) => lines.map((text, index) => [x, y - 12 * index, text]);

/** In a font of one width, so that an example shows its own line lengths. An uncertain value begins with `?`. */
async function read(pages, options) {
  const drawn = pages.map((cells) => draw(cells).replaceAll('/F1', '/F2'));
  const { rows } = await readRows('a.pdf', pdfOf(drawn, { fonts: COURIER, ...options }));
  return rows
    .slice(1)
    .map(({ value, doubt }) => (doubt ? `?${value}` : value))
    .filter((value) => value !== HOST);
}

const linkTo = (url) => ({
  page: `/Annots [<< /Subtype /Link /Rect [0 0 9 9] /A << /S /URI /URI (${url}) >> >>]`,
});
const FULL = ['it went on and on and on, y', 'it went on and on and on, z'];
const SPACED = ['it went on ', 'and on ', 'and on ', 'and on '];

/** Lines, where `\f` turns the page, and the rows that they give. */
const EXAMPLES = {
  roomLeft: [['The loader takes its settings from this address:', `${SITE}/a/`, 'b_1'], [`${SITE}/a/`]],
  brokenByHand: [[`${SITE}/news/ `, 'a-long-and-winding-story'], [`${SITE}/news/a-long-and-winding-story`]],
  endedThere: [[`${SITE}/news/ `, 'T1059 names it'], [`${SITE}/news/`]],
  endsPage: [
    [...FULL, `${SITE}/x/sum`, '\f', 'mer'],
    [`?${SITE}/x/summer`, `?${SITE}/x/sum`],
  ],
  fillsColumn: [[...FULL, `${SITE}/x/sum`, 'mer'], [`${SITE}/x/summer`]],
  noSpaceDrawn: [[...SPACED, `${SITE}/x/sum`, 'mer'], [`${SITE}/x/summer`]],
  forced: [[`See ${SITE}/a/`, 'stage2.bin'], [`${SITE}/a/stage2.bin`]],
  brokenAnywhere: [
    [
      'the server and a loader of the ser',
      'ver gave its orders to the old loa',
      'der which then asked this same ser',
      'ver for more, and got a second loa',
      'der from a host that is called rel',
      'ay.example.net',
    ],
    ['?relay.example.net', '?ay.example.net'],
  ],
  fullLine: [[`Then it asks ${SITE}/a`, 'b/c.php'], [`${SITE}/ab/c.php`]],
  ordinaryWrap: [
    ['Then it asks a server for its orders', `at last ${SITE}/a`, 'T1059.001 names it'],
    [`${SITE}/a`],
  ],

  nextSection: [['12.1.', '12.2.'], []],
  newUrl: [
    [`${SITE}/news-`, `${SITE}/b`],
    [`?${SITE}/news-`, `${SITE}/b`],
  ],
  nextItem: [[`1 ${SITE}/news/`, '2 Seen in March'], [`${SITE}/news/`]],
  doubledSlash: [[`${SITE}/news/`, '/favicon.ico'], [`${SITE}/news/`]],
  newSentence: [[...FULL, `${SITE}/news.`, 'Later it stopped'], [`${SITE}/news`]],
  listOfValues: [
    [...FULL, 'first-of-them-x.example.com', 'b.example.net', 'c.example.org'],
    ['first-of-them-x.example.com', 'b.example.net', 'c.example.org'],
  ],
  punctuated: [[...FULL, `${SITE}/news,`, 'b_1.exe'], [`${SITE}/news`]],
  hostAfterPath: [
    [`See ${SITE}/a/`, 'news/and/more/and/more/', 'b.example.net/c'],
    [`${SITE}/a/news/and/more/and/more/`, 'b.example.net'],
  ],
  fileNameEnds: [[`${SITE}/a.php`, 'zwischen'], [`${SITE}/a.php`]],
  twoValues: [
    ['longer.example.com', 'b.example.net'],
    ['longer.example.com', 'b.example.net'],
  ],
  hashEnds: [[`.text ${HASH.slice(0, 32)}`, '.data 1'], [HASH.slice(0, 32)]],
  hexGoesOn: [
    ['It drops SHA-1: 61 ', `${HASH.slice(0, 16)} `, `${HASH.slice(16, 32)} `, `${HASH.slice(32, 38)} and `],
    [`61${HASH.slice(0, 38)}`],
  ],
  endingAlone: [['It reports to update.example.', 'org every minute'], ['update.example.org']],
  proseEnds: [['the list follows here, as follows.', 'b.example.net'], ['b.example.net']],
  proseFollows: [[`The page is ${SITE}/`, 'and it is gone'], [`${SITE}/`]],

  wholeElsewhere: [
    ['It asks relay.', 'example.com', '\f', 'at relay.example.com too'],
    ['relay.example.com'],
  ],
  linkedAsItIs: [[`${SITE}/sum`, 'mer'], [`${SITE}/sum`], linkTo(`${SITE}/sum`)],
  againstLabel: [['SHA-256', HASH.slice(0, 32), HASH.slice(32)], [HASH]],
  rareHash: [
    [HASH, OTHER.slice(0, 63), OTHER.slice(63)],
    [HASH, OTHER],
  ],
  rareEnding: [['sample.example.co', 'm'], ['sample.example.com']],
};

test.each(Object.entries({ ...TYPESETTING, ...WORDING, ...DOCUMENT }))('%s is needed', async (name, rule) => {
  const [lines, rows, options] = EXAMPLES[name];
  const pages = lines
    .join('\n')
    .split('\n\f\n')
    .map((page) => column(page.split('\n')));
  expect(await read(pages, options)).toEqual(rows);
  const disabled = vi.spyOn(rule, 'holds').mockReturnValue(false);
  onTestFinished(() => disabled.mockRestore());
  expect(await read(pages, options)).not.toEqual(rows);
});

describe('a block goes on', () => {
  const [start, rest] = [HASH.slice(0, 40), HASH.slice(40)];
  const heading = [
    [50, 720, 'File'],
    [200, 720, 'Hash'],
  ];

  test.each([
    [
      'at double spacing',
      [
        [
          [50, 700, start],
          [50, 672, rest],
        ],
      ],
    ],
    [
      'in a table that is drawn line by line',
      [
        [
          [50, 700, 'a.bin'],
          [200, 700, start],
          [500, 700, 'loader'],
          [200, 688, rest],
        ],
      ],
    ],
    [
      'in the next column',
      [[...column(['It begins here', 'and', 'goes', 'on', 'and', 'on', start], 20), [320, 700, rest]]],
    ],
    [
      'on the next page, past its header and footer',
      [1, 2].map((page) => [
        [50, 760, 'Sample report'],
        page === 1 ? [50, 60, start] : [50, 700, rest],
        [50, 30, `Page ${page}`],
      ]),
    ],
    [
      'under a table’s repeated headings',
      [
        [...heading.map(([x, , text]) => [x, 90, text]), [50, 70, 'a.bin'], [200, 70, start]],
        [...heading, [200, 700, rest]],
      ],
    ],
    [
      'after a line that justifying stretched',
      [
        [
          [50, 700, 'see '],
          [300, 700, start],
          [50, 688, rest],
        ],
      ],
    ],
    [
      'after a line whose size changes',
      [
        [
          [50, 700, 'At', 14],
          [75, 700, start],
          [50, 680, rest],
        ],
      ],
    ],
  ])('%s', async (_, pages) => expect(await read(pages)).toEqual([HASH]));

  test('but hardly over the gap between paragraphs', async () =>
    expect(await read([[...column([...FULL, `${SITE}/x/sum`]), [50, 654, 'mer is over']]])).toEqual([
      `${SITE}/x/sum`,
    ]));

  test('where the tags say so, and not where they do not', async () => {
    const lines = [...FULL, `${SITE}/x/sum`, 'mer is over'];
    const tagged = (paragraphs) =>
      pdfOf(
        [
          column(lines)
            .map((cell, id) => `/P << /MCID ${id} >> BDC ${draw([cell]).replace('/F1', '/F2')} EMC`)
            .join('\n'),
        ],
        {
          fonts: COURIER,
          catalog: '/StructTreeRoot 4 0 R',
          page: '/StructParents 0',
          objects: [
            `<< /Type /StructTreeRoot /K [5 0 R 6 0 R] /ParentTree << /Nums [0 [5 0 R 5 0 R 5 0 R ${paragraphs[1].length ? 6 : 5} 0 R]] >> >>`,
            ...paragraphs.map(
              (ids) => `<< /Type /StructElem /S /P /P 4 0 R /Pg 7 0 R /K [${ids.join(' ')}] >>`,
            ),
          ],
        },
      );
    expect((await readRows('a.pdf', tagged([[0, 1, 2, 3], []]))).sure).toContain(`${SITE}/x/summer`);
    expect((await readRows('a.pdf', tagged([[0, 1, 2], [3]]))).sure).toContain(`${SITE}/x/sum`);
  });
});

describe('the whole run is read at once', () => {
  test.each([
    [
      'a SHA-256 whose first lines make a SHA-1',
      [HASH.slice(0, 20), HASH.slice(20, 40), HASH.slice(40, 60), HASH.slice(60)],
      [HASH],
    ],
    [
      'a host over three lines',
      ['instance-kqzw-', 'relay.remotedesk', '.example.com'],
      ['instance-kqzw-relay.remotedesk.example.com'],
    ],
    [
      'a URL that breaks before a slash',
      ['It went on and on, and on and on, and on and on.', `${SITE}/news`, '/a-story-that-is-long.html'],
      [`${SITE}/news/a-story-that-is-long.html`],
    ],
    ['a list of files', ['pic.pdf', 'sta.vbs', 'dec.bat', 'dcp.exe', 'bar.zip'], ['bar.zip']],
    ['a break inside the scheme', ['It was fetched from hx', `xps://${HOST}/a`], [`${SITE}/a`]],
    ['a URL on a local host', ['See http://wiki.local/a-', 'b/c'], ['http://wiki.local/a-b/c']],
    ['a remark in brackets', [...FULL, `${SITE}/x/sum`, '(active)'], [`${SITE}/x/sum`]],
    ['a hash in markup', [`type="a">${HASH.slice(0, 61)}`, `${HASH.slice(61)}</Content>`], [HASH]],
    [
      'a hash that was hyphenated',
      [`md5 ${HASH.slice(0, 8)}-`, `${HASH.slice(8, 32)} and`],
      [HASH.slice(0, 32)],
    ],
    [
      'a host in a URL that is defanged in its own way',
      ['at [https:]//cdn-', 'edge.example.com/a'],
      ['cdn-edge.example.com'],
    ],
    ['a hash that more hex follows', [HASH.slice(0, 38), HASH.slice(38), HASH.slice(3, 23)], [`?${HASH}`]],
    ['a column of ids', [0, 8, 16, 24].map((at) => HASH.slice(at, at + 8)), [`?${HASH.slice(0, 32)}`]],
  ])('%s', async (_, lines, rows) => expect(await read([column(lines)])).toEqual(rows));

  test('a label may stand in a later cell', async () =>
    expect(await read([[...column([HASH.slice(0, 32), HASH.slice(32)]), [300, 700, 'SHA256']]])).toEqual([
      HASH,
    ]));

  test('the stump of a URL that is listed whole is no row', async () =>
    expect(await read([column([`See ${SITE}/a-long-`])], linkTo(`${SITE}/a-long-story`))).toEqual([
      `${SITE}/a-long-story`,
    ]));

  test('a hyphen is in doubt where the document hyphenates its words', async () => {
    const lines = [
      'its server and its loader: the ser-',
      'ver gave orders to the load-',
      'er at the host known as relay.exam-',
      'ple.com today',
    ];
    expect(await read([column(lines)])).toEqual(['?relay.exam-ple.com', '?relay.example.com']);
  });
});
