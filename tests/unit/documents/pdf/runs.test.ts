import { describe, expect, test } from 'vitest';
import { sha256 } from '../../../support/documents.ts';
import { column, courierPdf, FULL, linkTo, marked } from '../../../support/packed-pdf.ts';
import { readRows } from '../../../support/reading.ts';

const HASH = sha256('sample');
const HOST = 'a.example.com';
const SITE = `https://${HOST}`;

const read = async (pages, options) => marked(await readRows('a.pdf', courierPdf(pages, options)), HOST);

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
