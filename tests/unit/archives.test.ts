import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { notesIn } from '../../src/documents/part.ts';
import { deflate64Zip, hasGnuTar, realTar, withEntryOf, withWrongCrc } from '../support/archives.ts';
import { address, lockedZip, mailWith, PROGRAM, sha256, zip } from '../support/documents.ts';
import { readRows } from '../support/reading.ts';

const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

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

describe('gzip', () => {
  const [first, second] = [gzipSync('192.0.2.1\n'), gzipSync('192.0.2.2\n')];
  const cutAfter = (text) => gzipSync(text, { finishFlush: 2 });

  test.each([0, 1, 3, 4, 10_240])('streams in a row, and %i zeros after them', async (zeros) => {
    const file = Buffer.concat([first, gzipSync(''), second, Buffer.alloc(zeros)]);
    expect(await readRows('a.gz', file)).toMatchObject({
      sure: [sha256(file), sha256('192.0.2.1\n192.0.2.2\n'), '192.0.2.1', '192.0.2.2'],
      warnings: [],
    });
  });

  test('other bytes after the stream are named', async () => {
    const { sure, warnings } = await readRows('a.gz', Buffer.concat([first, Buffer.from('something else')]));
    expect([sure.at(-1), warnings]).toEqual(['192.0.2.1', matching('is not gzip')]);
  });

  test.each([first.length - 8, first.length + second.length - 8])('a wrong checksum at %i', async (at) => {
    const file = Buffer.concat([first, second, Buffer.alloc(20)]);
    file[at] ^= 1;
    expect(await readRows('a.gz', file)).toMatchObject({
      sure: [sha256(file)],
      uncertain: ['192.0.2.1', '192.0.2.2'],
      warnings: matching('a.gz › a: .*checksum'),
    });
  });

  test.each([
    ['a.log.gz', '192.0.2.1\nseen 192.0.2.2'],
    ['a.json.gz', '[{"a":"192.0.2.1"},{"a":"192.0.2.2'],
    ['a.html.gz', '<a href="//192.0.2.1">a</a> 192.0.2.2'],
  ])('%s, cut off, has an uncertain end and no hash', async (name, text) => {
    const { sure, uncertain, warnings } = await readRows(name, cutAfter(text));
    expect([uncertain, warnings]).toEqual([['192.0.2.2'], matching('cut off')]);
    expect(sure).toContain('192.0.2.1');
    expect(sure).not.toContain(sha256(text));
  });

  test('no cut and no changed byte gives a wrong value as sure', async () => {
    const values = Array.from({ length: 40 }, (_, index) => address(index * 99_991 + 200));
    const text = values.join('\n');
    const whole = gzipSync(text);
    for (let at = 10; at < whole.length; at++) {
      for (const file of [
        whole.subarray(0, at),
        whole.map((byte, index) => (index === at ? byte ^ 4 : byte)),
      ]) {
        const right = [...values, sha256(file), sha256(text)];
        expect((await readRows('a.gz', file)).sure.filter((value) => !right.includes(value))).toEqual([]);
      }
    }
  });

  test('of a mailbox that is cut off, only the last mail is in doubt', async () => {
    const mail = (files) => `From a@example.org Mon Jan 1 10:00:00 2024\n${mailWith(files)}\n`;
    const file = cutAfter(mail({ 'a.txt': '192.0.2.1' }) + mail({ 'b.txt': 'at 192.0.2.234' }).slice(0, -16));
    const { sure, uncertain } = await readRows('a.mbox.gz', file);
    expect(sure.filter((value) => !value.includes('example'))).toEqual([
      sha256(file),
      sha256('192.0.2.1'),
      '192.0.2.1',
    ]);
    expect(uncertain).toEqual(['192.0.2.2']);
  });
});

describe.skipIf(!hasGnuTar)('tar', () => {
  test.each([
    ['--format=gnu'],
    ['--format=pax'],
    ['--format=pax', '--sparse-version=0.0'],
    ['--format=pax', '--sparse-version=0.1'],
  ])('a sparse member is named, and not hashed (%s, %#)', async (...options) => {
    const files = { 'holes.img': Array(40).fill('192.0.2.1'), 'b.txt': '192.0.2.2' };
    const archive = realTar(files, '--sparse', '--hole-detection=raw', ...options);
    expect(await readRows('a.tar', archive)).toMatchObject({
      sure: [sha256(archive), sha256('192.0.2.2'), '192.0.2.2'],
      warnings: matching('^a.tar › holes.img: .*sparse'),
    });
  });

  test('a header that fails its checksum, and data after the end, are named', async () => {
    const archive = Buffer.from(realTar({ 'a.txt': '192.0.2.1' }, '--format=ustar'));
    expect((await readRows('a.tar', Buffer.concat([archive, archive]))).warnings).toEqual(
      matching('More data follows'),
    );
    archive.write('b');
    expect((await readRows('a.tar', archive)).warnings).toEqual(matching('fails its checksum'));
  });

  test.each(['ustar', 'gnu', 'pax'])('a long name in %s', async (format) => {
    const name = `${'folder/'.repeat(16)}a.txt`;
    const { row } = await readRows('a.tar', realTar({ [name]: '192.0.2.1' }, `--format=${format}`));
    expect(row('192.0.2.1').places).toEqual([`a.tar › ${name}`]);
  });

  test.each([
    ['a.tar', (bytes) => bytes],
    ['a.tgz', (bytes) => gzipSync(bytes, { finishFlush: 2 })],
  ])('a member that is cut off in %s is named, and not hashed', async (name, pack) => {
    const whole = realTar({ 'a.txt': '192.0.2.1', 'b.txt': '192.0.2.2 192.0.2.34' });
    const archive = pack(whole.subarray(0, whole.indexOf('2.34') + 3));
    const { sure, uncertain, warnings } = await readRows(name, archive);
    expect(sure).toEqual([sha256(archive), sha256('192.0.2.1'), '192.0.2.1', '192.0.2.2']);
    expect([uncertain, warnings.at(-1)]).toEqual([['192.0.2.3'], expect.stringMatching('b.txt: .*cut off')]);
  });

  test('an archive that ends between two members says so', async () => {
    const archive = realTar({ 'a.txt': '192.0.2.1', 'b.txt': 'text' }, '--format=gnu').subarray(0, 1024);
    expect((await readRows('a.tar', archive)).warnings).toEqual(matching('cut off'));
  });
});

describe('past the text limit, one warning names what was left', () => {
  const body = 'a line of text\n'.repeat(70_000);

  test('in a mailbox', async () => {
    const mail = `From a@example.org Mon Jan 1 10:00:00 2024\nFrom: a@example.org\nSubject: a\n\n${body}\n`;
    const { warnings, rows } = await readRows('a.mbox', mail.repeat(14));
    expect(warnings).toEqual(
      matching('^a.mbox: .*limit of 10 MB of text: mail 10, mail 11, mail 12 and 2 more'),
    );
    expect(rows.filter(({ type }) => type === 'sha256')).toEqual([]);
  });

  test('in archives in an archive, whose members are still hashed', async () => {
    const logs = zip(Object.fromEntries([1, 2, 3, 4].map((number) => [`${number}.log`, body])));
    const { warnings, row } = await readRows('a.zip', zip({ a: logs, b: logs, c: logs, d: logs }));
    expect(warnings).toEqual(matching('10 MB of text: c › 2.log, c › 3.log, c › 4.log and 4 more'));
    expect(row(sha256(body)).places).toHaveLength(16);
  });
});
