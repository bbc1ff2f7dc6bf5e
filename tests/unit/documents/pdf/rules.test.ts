import { expect, onTestFinished, test, vi } from 'vitest';
import '../../../support/newer-javascript.ts';
import { TYPESETTING, WORDING } from '../../../../src/documents/pdf/breaks.ts';
import { DOCUMENT } from '../../../../src/documents/pdf/settle.ts';
import { sha256 } from '../../../support/documents.ts';
import { column, courierPdf, FULL, linkTo, marked } from '../../../support/packed-pdf.ts';
import { readRows } from '../../../support/reading.ts';

const HASH = sha256('sample');
const OTHER = sha256('other');
const HOST = 'a.example.com';
const SITE = `https://${HOST}`;

const read = async (pages, options) => marked(await readRows('a.pdf', courierPdf(pages, options)), HOST);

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
