import { describe, expect, test } from 'vitest';
import '../../../support/newer-javascript.ts';
import { decryptStreams } from '../../../../src/documents/pdf/decrypt.ts';
import { countUnpacked, filtersNamed } from '../../../../src/documents/pdf/filters.ts';
import { withoutOversized } from '../../../../src/documents/pdf/oversized.ts';
import { findStreams } from '../../../../src/documents/pdf/streams.ts';
import { pdfOf, sha256, stream } from '../../../support/documents.ts';
import { ascii85, flate, lzw, runLength, withRc4 } from '../../../support/packed-pdf.ts';

const fileOf = (...objects) =>
  Buffer.from(objects.map((object, index) => `${index + 1} 0 obj\n${object}\nendobj\n`).join(''), 'latin1');

/** Does not pack. */
const NOISE = Buffer.from(Array.from({ length: 200 }, (_, index) => sha256(`${index}`)).join(''), 'hex');

describe('a stream', () => {
  test.each([
    ['/Type /XRef', '', 'index'],
    ['/Type /ObjStm /Subtype /Image', '', 'drawing'],
    ['/Type /EmbeddedFile', '', 'file'],
    ['/Length1 9', '', 'file'],
    ['/Subtype /Type1C', '', 'file'],
    ['/Subtype /Image', '', 'picture'],
    ['', '<< /EF << /F 1 0 R >> >>', 'file'],
    ['/Subtype /Image', '<< /Contents 1 0 R >>', 'drawing'],
    ['/Subtype /Image', '[ /Contents 1 0 R ]', 'picture'],
    ['/Subtype % a comment\n/Image', '', 'picture'],
    ['/Note (a (b) /Type /XRef) /Subtype /Image', '', 'picture'],
    ['/Note [1 /Type /XRef] /Subtype /Image', '', 'picture'],
    ['stray /Subtype /Image', '', 'picture'],
  ])('with %j, and used by %j, is a %s', (fields, user, kind) =>
    expect(findStreams(fileOf(stream(fields, 'data'), user))).toMatchObject([{ kind }]),
  );

  test.each([
    ['its length', '<< /Length 13 >>\nstream\nan endstream!\nendstream', 'an endstream!'],
    ['its keyword, if the length is wrong', '<< /Length 2 >>\nstream\ndata\nendstream', 'data\n'],
    ['the file’s end, with neither', '<< >>\nstream\ndata', 'data\nendobj\n'],
  ])('ends at %s', (_, object, data) => {
    const file = fileOf(object);
    const [{ start, end }] = findStreams(file);
    expect(file.subarray(start, end).toString()).toBe(data);
  });

  test('is not taken back to an earlier keyword by a negative length', () =>
    expect(findStreams(fileOf('<< /Note (endstream) /Length -33 >>\nstream\ndata\nendstream'))).toMatchObject(
      [{ start: 51, end: 56 }],
    ));

  test('does not begin after its object has ended', () =>
    expect(findStreams(fileOf('<< >> endobj stream\ndata'))).toEqual([]));

  test.each([
    ['2 0 R', '[/AHx 3 0 R]'],
    ['[2 0 R 3 0 R]', '/AHx'],
  ])('has the filters that %s leads to', (filter, object) =>
    expect(findStreams(fileOf(stream(`/Filter ${filter}`, 'data'), object, '/Fl'))).toMatchObject([
      { filters: ['/AHx', '/Fl'] },
    ]),
  );
});

describe('unpacked bytes are counted', () => {
  const TEXT = Buffer.from('aaaaaaaabcd');
  const followedBy = (packed, more) => Buffer.concat([packed, Buffer.from(more)]);

  test.each([
    ['in runs and copies, up to their end', '/RL', followedBy(runLength(TEXT), [0, 1]), 11],
    ['in runs that have no end', '/RL', runLength(TEXT).subarray(0, -1), 11],
    ['in a short last group', '/A85', ascii85(TEXT), 11],
    ['in a group of zeros', '/A85', Buffer.from('z~>'), 4],
    ['in codes that repeat', '/LZW', lzw(TEXT), 11],
    ['in codes whose table fills and is cleared', '/LZW', lzw(NOISE), NOISE.length],
    // The codes for `A`, the end and `A` again, in nine bits each.
    ['up to the code for the end', '/LZW', Buffer.from([0x20, 0xc0, 0x48, 0x20]), 1],
    ['with the usual filter where a reference leads nowhere', '9 R', flate(TEXT), 11],
    [
      'as none under another method than deflate',
      '/Fl',
      followedBy(Buffer.from([0, 0]), flate(TEXT).subarray(2)),
      0,
    ],
    [
      'as none under a header that fails its check',
      '/Fl',
      followedBy(Buffer.from([0x78, 0]), flate(TEXT).subarray(2)),
      0,
    ],
    ['as the most there could be in damaged data', '/Fl', Buffer.from([0x78, 0x9c, 0xff, 0xff]), 2 * 1032],
  ])('%s', (_, name, packed, count) =>
    expect(countUnpacked(packed, filtersNamed([name]), Infinity)).toBe(count),
  );

  test('only to just past the limit', () =>
    expect(countUnpacked(runLength(Buffer.alloc(1000)), filtersNamed(['/RL']), 200)).toBe(256));
});

describe('streams over a limit', () => {
  const blank = (megabytes) => flate(Buffer.alloc(megabytes * 1_000_000));
  const LARGE = stream('/Filter /Fl', blank(6));
  /** Could hold 6 MB by its size, and holds far less. */
  const STORED = flate(NOISE);

  test.each([
    [
      'are one that is too large, and not one that packs well beside it',
      [LARGE, stream('/Filter /Fl', blank(1))],
      '1 of its 2',
    ],
    [
      'are not real content that used up the total',
      [stream('/Filter [/Fl /Fl]', flate(STORED)), ...Array(2).fill(stream('/Filter /Fl', blank(3)))],
      '2 of its 3',
    ],
    [
      'include one that a predictor hides',
      [stream('/Filter [/Fl /Fl] /DecodeParms [<< /Predictor 12 >> null]', flate(STORED))],
      '1 of its 1',
    ],
    [
      'do not include one whose predictor comes last',
      [LARGE, stream('/Filter /Fl /DP << /Predictor 12 >>', STORED)],
      '1 of its 2',
    ],
    [
      'include any that could be, once many have been',
      [...Array(6).fill(stream('/Filter /Fl', blank(7))), stream('/Filter /Fl', STORED)],
      '7 of its 7',
    ],
  ])('%s', async (_, objects, count) => {
    const warnings = [];
    await withoutOversized(fileOf(...objects), (warning) => warnings.push(warning));
    expect(warnings).toEqual([expect.stringContaining(`${count} streams`)]);
  });

  test('are named by the limit of one stream, where the total is higher', async () => {
    const warnings = [];
    await withoutOversized(fileOf(LARGE, stream('', ' '.repeat(300_000))), (warning) =>
      warnings.push(warning),
    );
    expect(warnings).toEqual([expect.stringContaining('limit of 5 MB')]);
  });
});

describe('decrypting', () => {
  const { dictionary, encrypt } = withRc4();

  test.each([
    ['follows a dictionary in the trailer itself', dictionary, ['data']],
    ['gives nothing where there is a password', dictionary.replace('/P -4', '/P -8'), []],
  ])('%s', async (_, entry, texts) => {
    const objects = [stream('', encrypt(4, Buffer.from('data')))];
    const file = pdfOf([''], { objects, trailer: `/Encrypt ${entry} /ID [<01> <01>]` });
    const decrypted = await decryptStreams(file, findStreams(file).slice(0, 1));
    expect([...decrypted.values()].map((data) => Buffer.from(data).toString())).toEqual(texts);
  });
});
