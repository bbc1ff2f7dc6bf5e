import { describe, expect, test } from 'vitest';
import { draw, pdfOf, sha256, stream } from '../../../support/documents.ts';
import {
  ascii85,
  asciiHex,
  flate,
  lzw,
  runLength,
  withAes256,
  withRc4,
} from '../../../support/packed-pdf.ts';
import { readRows } from '../../../support/reading.ts';

const MEGABYTE = 1_000_000;
const OVER_LIMIT = /over the limit of 5 MB unpacked: 1 of its \d+ streams of text and drawings/;

const line = (host, y = 700) => Buffer.from(`${draw([[50, y, host]])}\n`);
const padded = (megabytes) =>
  Buffer.concat([line('packed.example.com'), Buffer.alloc(megabytes * MEGABYTE, ' ')]);
const [SMALL, LARGE] = [padded(1), padded(6)];

/** A page whose content is `contents` and then a plain stream. The later of two entries counts. */
const pageOf = (objects, { contents = '4 0 R', plain = line('plain.example.com', 500), ...more } = {}) =>
  pdfOf([''], {
    objects: [...objects, stream('', plain)],
    page: `/Contents [${contents} ${4 + objects.length} 0 R]`,
    ...more,
  });

async function expectOnlyLargeLeftOut(build) {
  const small = await readRows('a.pdf', build(SMALL));
  expect(small.warnings).toEqual([]);
  expect(small.sure.slice(1)).toEqual(['packed.example.com', 'plain.example.com']);
  const large = await readRows('a.pdf', build(LARGE));
  expect(large.warnings).toEqual([expect.stringMatching(OVER_LIMIT)]);
  expect(large.sure.slice(1)).toEqual(['plain.example.com']);
}

describe('content that unpacks past the limit is named and left out, and the rest is read', () => {
  test.each([
    ['/Filter /FlateDecode', flate],
    ['/F/Fl', flate],
    ['/Fil#74er /Flate#44ecode', flate],
    ['/Note (\\) /Filter /None (stream)) /Filter 5 0 R /More << /Filter /None >>', flate],
    ['/Filter /FlateDecode /Type /EmbeddedFile', flate],
    ['/Filter [/FlateDecode /FlateDecode]', (bytes) => flate(flate(bytes))],
    ['/Filter [/ASCII85Decode /FlateDecode]', (bytes) => ascii85(flate(bytes))],
    ['/Filter [/AHx 5 0 R]', (bytes) => asciiHex(flate(bytes))],
    ['/Filter /LZWDecode', lzw],
    ['/Filter [/LZW /Fl]', (bytes) => lzw(flate(bytes))],
    ['/Filter [/Fl /RunLengthDecode]', (bytes) => flate(runLength(bytes))],
  ])('%s', (fields, pack) =>
    expectOnlyLargeLeftOut((content) => pageOf([stream(fields, pack(content)), '/FlateDecode'])),
  );

  test.each([
    ['RC4', withRc4()],
    ['AES', withAes256()],
  ])('encrypted with %s and no password', (_, { dictionary, encrypt }) =>
    expectOnlyLargeLeftOut((content) =>
      pageOf([stream('/Filter /FlateDecode', encrypt(4, flate(content))), dictionary], {
        plain: encrypt(6, line('plain.example.com', 500)),
        trailer: '/Encrypt 5 0 R /ID [<01> <01>]',
      }),
    ),
  );

  test('one stream, many times on a page', async () => {
    const file = pageOf([stream('/Filter /FlateDecode', flate(SMALL))], { contents: '4 0 R '.repeat(20) });
    expect((await readRows('a.pdf', file)).warnings).toEqual([expect.stringMatching(OVER_LIMIT)]);
  });

  test('many streams, each within it', async () => {
    const objects = Array(30).fill(stream('/Filter /FlateDecode', flate(SMALL)));
    const contents = objects.map((_, index) => `${4 + index} 0 R`).join(' ');
    const { warnings, sure } = await readRows('a.pdf', pageOf(objects, { contents }));
    expect(warnings).toEqual([expect.stringContaining('limit of 5 MB unpacked: 30 of its 30 streams')]);
    expect(sure).toContain('plain.example.com');
  });

  test('an object stream', async () => {
    const file = pageOf([stream('/Type /ObjStm /N 1 /First 4 /Filter /Fl', flate(LARGE))], { contents: '' });
    expect((await readRows('a.pdf', file)).warnings).toEqual([expect.stringMatching(OVER_LIMIT)]);
  });
});

test('an attached file over the limit is named and gets no hash, and another is read', async () => {
  const attached = (content) => stream('/Type /EmbeddedFile /Filter /FlateDecode', flate(content));
  const named = (name, number) => `(${name}) << /F (${name}) /EF << /F ${number} 0 R >> >>`;
  const file = pageOf([attached(padded(26)), attached('192.0.2.7')], {
    contents: '',
    catalog: `/Names << /EmbeddedFiles << /Names [${named('a.bin', 4)} ${named('b.txt', 5)}] >> >>`,
  });
  const { warnings, sure } = await readRows('a.pdf', file);
  expect(warnings).toEqual([expect.stringContaining('25 MB unpacked: 1 of its 2 streams of attached files')]);
  expect(sure.toSorted()).toEqual(
    [sha256(file), sha256('192.0.2.7'), '192.0.2.7', 'plain.example.com'].toSorted(),
  );
});

test('a picture may unpack to more than text may', async () => {
  const picture = stream('/Subtype /Image /Width 3000 /Height 3000 /Filter /FlateDecode', flate(padded(27)));
  const { warnings } = await readRows('a.pdf', pageOf([picture], { contents: '' }));
  expect(warnings.join()).not.toContain('over the limit');
});
