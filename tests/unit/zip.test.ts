import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { notesIn } from '../../src/documents/part.ts';
import { deflate64Zip, withEntryOf, withWrongCrc } from '../support/archives.ts';
import { lockedZip, mailWith, PROGRAM, sha256, zip } from '../support/documents.ts';
import { matching } from '../support/file-text.ts';
import { readRows } from '../support/reading.ts';

describe('zip', () => {
  test('Deflate64 is read', async () => {
    const { archive, content } = deflate64Zip('192.0.2.1 ', 1, '192.0.2.2');
    expect(await readRows('a.zip', archive)).toMatchObject({
      sure: [sha256(archive), sha256(content), '192.0.2.1', '192.0.2.2'],
      warnings: [],
    });
  });

  test('a Deflate64 bomb that lies about its size is stopped', async () => {
    const { archive } = deflate64Zip('192.0.2.1 ', 50_000, '192.0.2.2');
    expect(await readRows('a.zip', archive)).toMatchObject({
      sure: [sha256(archive)],
      warnings: matching('a.txt: .*damaged'),
    });
  });

  test('a name may be in CP437, or climb out of its folder', async () => {
    const archive = withEntryOf(zip({ '../cafe.txt': '192.0.2.1' }), '../cafe', (bytes, entry) => {
      bytes[entry + 46 + 6] = 0x82;
    });
    expect((await readRows('a.zip', archive)).row('192.0.2.1').places).toEqual(['a.zip › ../café.txt']);
  });

  test('neither a folder’s attribute nor bytes after the end hide a file', async () => {
    const archive = withEntryOf(zip({ 'a.txt': '192.0.2.1' }), 'a.txt', (bytes, entry) => {
      bytes[entry + 38] = 0x10;
    });
    const padded = Buffer.concat([archive, Buffer.alloc(200_000, 'x')]);
    expect((await readRows('a.zip', padded)).sure).toContain('192.0.2.1');
  });

  test('listing stops at its limit', async () => {
    const folders = Array.from({ length: 20_000 }, (_, index) => [`${index}/`, {}]);
    const { sure, warnings } = await readRows(
      'a.zip',
      zip({ 'a.txt': '192.0.2.1', ...Object.fromEntries(folders) }),
    );
    expect([sure.at(-1), warnings]).toEqual(['192.0.2.1', matching('20,000 entries')]);
  });

  test('what “infected” opens says so, which is no warning', async () => {
    const text = await readRows('a.zip', await lockedZip({ 'a.txt': '192.0.2.1' }, 'infected'));
    expect(text.row('192.0.2.1').note).toContain('“infected”');
    const program = await readRows('a.zip', await lockedZip({ 'a.exe': PROGRAM }, 'infected'));
    expect([notesIn(program.document), program.warnings]).toEqual([matching('“infected”'), []]);
    const other = await readRows('a.zip', await lockedZip({ 'a.exe': PROGRAM }, 'other'));
    expect(notesIn(other.document)).toEqual([]);
  });

  test('a changed byte makes its member uncertain, and no other', async () => {
    const files = { 'a.txt': Buffer.from('192.0.2.10'), 'b.txt': Buffer.from('192.0.2.2') };
    const archive = Buffer.from(zipSync(files, { level: 0 }));
    archive.write('1', archive.indexOf('2.10') + 3);
    expect(await readRows('a.zip', archive)).toMatchObject({
      sure: [sha256(archive), sha256('192.0.2.2'), '192.0.2.2'],
      uncertain: ['192.0.2.11'],
      warnings: matching('a.zip › a.txt: .*checksum'),
    });
  });

  test('a failed checksum reaches all that is inside the member', async () => {
    const mail = mailWith({
      'a.exe': PROGRAM,
      'b.txt': `192.0.2.1 ${btoa('see https://b.example.com/x')} 192.0.2.2`,
    });
    const archive = withWrongCrc(zip({ 'a.eml': mail }), 'a.eml');
    const { sure, uncertain } = await readRows('a.zip', archive);
    expect(sure).toEqual([sha256(archive)]);
    expect(uncertain).toEqual(expect.arrayContaining(['192.0.2.1', '192.0.2.2', 'https://b.example.com/x']));
  });
});

test.each([
  ['locked', (bytes, entry) => bytes.writeUInt16LE(1, entry + 8)],
  ['damaged', (bytes, entry) => bytes.writeUInt32LE(3, entry + 24)],
])('a %s member is named, gets no wrong hash, and stops no other', async (cause, edit) => {
  const archive = withEntryOf(zip({ 'a.txt': '192.0.2.1', 'b.txt': '192.0.2.2' }), 'a.txt', edit);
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
