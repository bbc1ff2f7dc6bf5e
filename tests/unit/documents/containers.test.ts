import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { emptyPart, remarkOnAll } from '../../../src/documents/part.ts';
import { readDocument } from '../../../src/documents/read.ts';
import { InputError } from '../../../src/text/limits.ts';
import { tar } from '../../support/archives.ts';
import { docx, lockedZip, MAIL, MSG, mailWith, PROGRAM, sha256, xlsx, zip } from '../../support/documents.ts';
import { PHISH, PHISH_HEADERS } from '../../support/mails.ts';
import { readRows } from '../../support/reading.ts';
import { signedData } from '../../support/smime.ts';

test('every level is read and hashed, and each row knows all its places', async () => {
  const sheet = xlsx(['<c t="str"><v>192.0.2.1</v></c>']);
  const archive = zip({ 'b.xlsx': sheet, 'run.exe': PROGRAM });
  const { sure, row } = await readRows('m.eml', mailWith({ 'a.zip': archive }, { html: '192.0.2.1' }));
  expect(sure).toEqual(expect.arrayContaining([archive, sheet, PROGRAM].map(sha256)));
  expect(row('192.0.2.1').paths).toEqual(['m.eml › body', 'm.eml › a.zip › b.xlsx › Sheet 1']);
  expect(row(sha256(PROGRAM)).paths).toEqual(['m.eml › a.zip › run.exe']);
});

test('a plain text file gives no hash of its own', async () =>
  expect((await readRows('a.log', '192.0.2.1')).sure).toEqual(['192.0.2.1']));

test('tar.gz', async () => {
  const { row } = await readRows('logs.tgz', gzipSync(tar('a.log', '192.0.2.1')));
  expect(row('192.0.2.1').paths).toEqual(['logs.tgz › logs.tar › a.log']);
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

test('a remark on a whole part fills the gaps between its own marks', () => {
  const part = { ...emptyPart(''), text: 'a b c', marks: [{ start: 2, end: 3, uncertainty: 'own' }] };
  remarkOnAll(part, { uncertainty: 'all' });
  expect(part.marks).toEqual([
    { start: 0, end: 2, uncertainty: 'all' },
    { start: 2, end: 3, uncertainty: 'own' },
    { start: 3, end: 5, uncertainty: 'all' },
  ]);
});
