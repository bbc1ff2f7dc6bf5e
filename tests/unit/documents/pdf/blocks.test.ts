import { describe, expect, test } from 'vitest';
import { draw, pdfOf, sha256 } from '../../../support/documents.ts';
import { COURIER, column, courierPdf, FULL, marked } from '../../../support/packed-pdf.ts';
import { readRows } from '../../../support/reading.ts';

const HASH = sha256('sample');
const HOST = 'a.example.com';
const SITE = `https://${HOST}`;

const read = async (pages, options) => marked(await readRows('a.pdf', courierPdf(pages, options)), HOST);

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
