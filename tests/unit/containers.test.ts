import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readDocument } from '../../src/documents/read.ts';
import { InputError } from '../../src/text/limits.ts';
import { docx, lockedZip, MAIL, MSG, mailWith, PROGRAM, sha256, xlsx, zip } from '../support/documents.ts';
import { PHISH, PHISH_HEADERS } from '../support/mails.ts';
import { readRows } from '../support/reading.ts';
import { signedData } from '../support/smime.ts';

function tar(name, text) {
  const header = Buffer.alloc(512);
  header.write(name);
  header.write(text.length.toString(8), 124);
  header.write('0', 156);
  header.write('ustar', 257);
  header.write(header.reduce((sum, byte) => sum + byte, 8 * 32).toString(8), 148);
  return Buffer.concat([header, Buffer.from(text), Buffer.alloc(1536 - text.length)]);
}

/** Edits the first entry of the central directory. */
function withEntry(archive, edit) {
  const bytes = Buffer.from(archive);
  edit(bytes, bytes.indexOf('PK\x01\x02'));
  return bytes;
}

test('every level is read and hashed, and each row knows all its places', async () => {
  const sheet = xlsx(['<c t="str"><v>192.0.2.1</v></c>']);
  const archive = zip({ 'b.xlsx': sheet, 'run.exe': PROGRAM });
  const { sure, row } = await readRows('m.eml', mailWith({ 'a.zip': archive }, { html: '192.0.2.1' }));
  expect(sure).toEqual(expect.arrayContaining([archive, sheet, PROGRAM].map(sha256)));
  expect(row('192.0.2.1').places).toEqual(['m.eml › body', 'm.eml › a.zip › b.xlsx › Sheet 1']);
  expect(row(sha256(PROGRAM)).places).toEqual(['m.eml › a.zip › run.exe']);
});

test('a plain text file gives no hash of its own', async () =>
  expect((await readRows('a.log', '192.0.2.1')).sure).toEqual(['192.0.2.1']));

test('tar.gz', async () => {
  const { row } = await readRows('logs.tgz', gzipSync(tar('a.log', '192.0.2.1')));
  expect(row('192.0.2.1').places).toEqual(['logs.tgz › logs.tar › a.log']);
});

test.each([
  ['locked', (bytes, entry) => bytes.writeUInt16LE(1, entry + 8)],
  ['damaged', (bytes, entry) => bytes.writeUInt32LE(3, entry + 24)],
])('a %s member is named, gets no wrong hash, and stops no other', async (cause, edit) => {
  const archive = withEntry(zip({ 'a.txt': '192.0.2.1', 'b.txt': '192.0.2.2' }), edit);
  expect(await readRows('a.zip', archive)).toMatchObject({
    sure: [sha256(archive), sha256('192.0.2.2'), '192.0.2.2'],
    warnings: [expect.stringMatching(`a.zip › a.txt: .*${cause}`)],
  });
});

describe.each([false, true])('a locked archive (AES: %s)', (aes) => {
  const files = { 'a.txt': '192.0.2.1', 'b.txt': '192.0.2.2' };

  test('opens with “infected”', async () => {
    const archive = await lockedZip(files, 'infected', { aes });
    expect(await readRows('a.zip', archive)).toMatchObject({
      sure: [sha256(archive), sha256('192.0.2.1'), '192.0.2.1', sha256('192.0.2.2'), '192.0.2.2'],
      warnings: [],
    });
  });

  test('with another password is named as locked', async () => {
    const archive = await lockedZip(files, 'other', { aes });
    const { sure, warnings } = await readRows('a.zip', archive);
    expect(sure).toEqual([sha256(archive)]);
    expect(warnings).toEqual(Array(2).fill(expect.stringContaining('locked with a password')));
  });
});

describe('one budget for a whole file', () => {
  const zeros = new Uint8Array(13_000_000);
  const nested = (levels) => (levels ? zip({ [`level${levels}`]: nested(levels - 1) }) : '192.0.2.1');
  const many = (count) =>
    zip(Object.fromEntries(Array.from({ length: count }, (_, index) => [`${index}.txt`, 'text'])));

  test.each([
    [
      '25 MB unpacked: second.bin',
      () => zip({ 'first.bin': zeros, 'inner.zip': zip({ 'second.bin': zeros }) }),
    ],
    [
      '25 MB unpacked: liar.bin',
      () =>
        withEntry(zip({ 'liar.bin': new Uint8Array(26e6) }), (bytes, entry) =>
          bytes.writeUInt32LE(9, entry + 24),
        ),
    ],
    ['25 MB unpacked: locked.bin', () => lockedZip({ 'locked.bin': new Uint8Array(26e6) }, 'infected')],
    ['25 MB unpacked: a', () => gzipSync(new Uint8Array(26e6))],
    [
      '1,000 members: 398.txt, 399.txt, 400.txt and 199 more',
      () => zip({ 'one.zip': many(600), 'two.zip': many(600) }),
    ],
    ['5 levels of files in files: level1', () => nested(6)],
  ])('names what is over %s', async (message, build) =>
    expect((await readRows('a.gz', await build())).warnings.join()).toContain(`over the limit of ${message}`),
  );

  test('reads what is just within it', async () => {
    expect((await readRows('a.zip', nested(5))).sure).toContain('192.0.2.1');
    expect((await readRows('a.zip', many(1000))).warnings).toEqual([]);
  });

  test('an image is measured before it is decoded', async () => {
    const header = Buffer.from('89504e470d0a1a0a0000000d494844520000200000002000', 'hex');
    expect((await readRows('a.png', header)).warnings.join()).toContain('40 million pixels');
  });
});

const SAMPLES = {
  'a.zip': zip({ 'a.txt': 'seen at 192.0.2.1', 'b.docx': docx('<w:p><w:t>text</w:t></w:p>') }),
  'locked.zip': await lockedZip({ 'a.txt': 'seen at 192.0.2.1' }, 'infected', { aes: true }),
  'a.tar': tar('a.txt', 'seen at 192.0.2.1'),
  'a.gz': gzipSync('seen at 192.0.2.1'),
  'a.msg': MSG,
  'a.mbox': `From a@example.org Mon Jan 1 10:00:00 2024\n${MAIL}\n`.repeat(2),
  'a.eml': PHISH,
  'pasted.txt': PHISH_HEADERS.replace(/^/gm, '\n  '),
  'a.p7m': signedData(PHISH, { streamed: true }),
  'a.rtf': String.raw`{\rtf1\uc1{\fonttbl a}{\*\objdata 0102}\u233?\'e9\bin2 ab{\field{\*\fldinst "a"}}\par}`,
  'a.ics': 'BEGIN:VCALENDAR\nURL:https://a.exa\n mple.com/%41\\n\nATTACH;ENCODING=BASE64:dGV4dA==\n',
  'a.html':
    '<base href="https://a.example/"><a href="x?u=https%3A%2F%2Fb.example">a.example</a><img src="data:,a">',
  'a.log': Buffer.concat([
    Buffer.from('get#011(1)a(7)example(0)\\t\n'),
    Buffer.from('seen 192.0.2.1\n', 'utf16le'),
  ]),
};

test.each(Object.entries(SAMPLES))('any mutation of %s gives a result or an InputError', (name, sample) => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 2, 0xff, 0x7b, 0x5c, 0x0a));
  const edits = fc.array(fc.tuple(fc.nat(sample.length - 1), byte), { minLength: 1, maxLength: 12 });
  return fc.assert(
    fc.asyncProperty(edits, fc.option(fc.nat(sample.length), { freq: 2 }), async (changes, length) => {
      const bytes = new Uint8Array(Buffer.from(sample));
      for (const [at, value] of changes) bytes[at] = value;
      const outcome = await readDocument(name, bytes.subarray(0, length ?? undefined)).catch(
        (error) => error,
      );
      expect(outcome instanceof InputError || outcome.label === name).toBe(true);
    }),
    { numRuns: 300 },
  );
});

test('a .msg whose blocks form a loop is called damaged', async () => {
  const bytes = Buffer.from(MSG);
  const table = (bytes.readInt32LE(0x4c) + 1) * 512;
  const directory = bytes.readInt32LE(0x30);
  bytes.writeInt32LE(directory, table + 4 * directory);
  expect((await readRows('a.msg', bytes)).warnings.join()).toContain('damaged');
});
