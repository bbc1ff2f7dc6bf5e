import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { notesIn } from '../../../../src/documents/part.ts';
import { deflate64Zip, ENTRY, withEntryOf, withWrongCrc } from '../../../support/archives.ts';
import { lockedZip, mailWith, PROGRAM, sha256, zip } from '../../../support/documents.ts';
import { matching } from '../../../support/file-text.ts';
import { readRows } from '../../../support/reading.ts';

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
      bytes[entry + ENTRY.name + 6] = 0x82;
    });
    expect((await readRows('a.zip', archive)).row('192.0.2.1').paths).toEqual(['a.zip › ../café.txt']);
  });

  test('neither a folder’s attribute nor bytes after the end hide a file', async () => {
    const archive = withEntryOf(zip({ 'a.txt': '192.0.2.1' }), 'a.txt', (bytes, entry) => {
      bytes[entry + ENTRY.attributes] = 0x10;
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
  ['locked', (bytes, entry) => bytes.writeUInt16LE(1, entry + ENTRY.flags)],
  ['damaged', (bytes, entry) => bytes.writeUInt32LE(3, entry + ENTRY.size)],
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

test('folders, and what macOS adds, are no members', async () => {
  const archive = zip({ 'a/': '', '__MACOSX/a/._b': 'b', 'a/.DS_Store': 'c', 'a/b': 'd' });
  expect((await readRows('a.zip', archive)).document.children.map(({ label }) => label)).toEqual(['a/b']);
});

test('a member that is packed in another way is named', async () => {
  const BZIP2 = 12;
  const archive = withEntryOf(zip({ 'a.txt': 'a' }), 'a.txt', (bytes, entry) =>
    bytes.writeUInt16LE(BZIP2, entry + ENTRY.method),
  );
  expect((await readRows('a.zip', archive)).warnings).toEqual(matching('packed in a way'));
});

test.each([
  ['another password', 'other', (archive) => archive, 'does not open it, so'],
  [
    'a wrong size',
    'infected',
    (archive) =>
      withEntryOf(archive, 'a.txt', (bytes, entry) => bytes.writeUInt32LE(999, entry + ENTRY.size)),
    'or it is damaged',
  ],
])('a locked member with %s says what may be the cause', async (_, password, edit, cause) => {
  const archive = edit(await lockedZip({ 'a.txt': '192.0.2.1' }, password, { aes: true }));
  expect((await readRows('a.zip', archive)).warnings).toEqual(matching(cause));
});

test('a member that is not locked has no note', async () =>
  expect((await readRows('a.zip', zip({ 'a.txt': '192.0.2.1' }))).row('192.0.2.1').note).toBeUndefined());

test('a member too large for the budget leaves room for the next', async () => {
  const archive = zip({ 'a.bin': new Uint8Array(26e6), 'b.txt': '192.0.2.1' });
  expect((await readRows('a.zip', archive)).sure).toContain('192.0.2.1');
});

test.each([
  ['inflates to its size is only damaged', 6, 'fails its checksum'],
  ['is stored may have another password', 0, 'locked with a password'],
])('a locked member with a wrong checksum that %s', async (_, level, cause) => {
  const archive = withWrongCrc(
    await lockedZip({ 'a.txt': '192.0.2.1 '.repeat(20) }, 'infected', { level }),
    'a.txt',
  );
  expect((await readRows('a.zip', archive)).warnings).toEqual(matching(cause));
});

test.each([
  ['a folder’s attribute', 0x10, ['b']],
  ['none', 0, ['empty', 'b']],
])('an empty entry with %s', async (_, attributes, names) => {
  const stored = zipSync({ empty: new Uint8Array(), b: Buffer.from('text') }, { level: 0 });
  const archive = withEntryOf(stored, 'empty', (bytes, entry) =>
    bytes.writeUInt8(attributes, entry + ENTRY.attributes),
  );
  expect((await readRows('a.zip', archive)).document.children.map(({ label }) => label)).toEqual(names);
});
