import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { hasGnuTar, realTar, tar } from '../../../support/archives.ts';
import { sha256 } from '../../../support/documents.ts';
import { matching } from '../../../support/file-text.ts';
import { readRows } from '../../../support/reading.ts';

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
    expect(row('192.0.2.1').paths).toEqual([`a.tar › ${name}`]);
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

describe('a tar header', () => {
  /** Its entry, without the archive's end. */
  const entry = (name, text, fields) => tar(name, text, fields).subarray(0, 1024);
  const placesIn = async (...entries) => {
    const { document, warnings } = await readRows('a.tar', Buffer.concat(entries));
    return [document.children.map(({ label }) => label), warnings];
  };

  test.each([
    ['of a folder is no member', [entry('a/', 'a', { 156: '5' })], []],
    [
      'with a long prefix has no sparse map',
      [entry('a', 'a', { 345: 'b'.repeat(150) })],
      [`${'b'.repeat(150)}/a`],
    ],
    ['of GNU’s has no prefix', [entry('a', 'a', { 257: 'ustar ', 345: 'time' })], ['a']],
    ['with a long name counts for one member', [entry('@', 'long', { 156: 'L' }), entry('a', 'a')], ['long']],
    ['for the whole archive names no member', [entry('@', '12 path=all\n', { 156: 'g' })], []],
  ])('%s', async (_, entries, names) =>
    expect(await placesIn(...entries, tar('last', 'text'))).toEqual([[...names, 'last'], []]),
  );

  test('of an unknown kind is named', async () =>
    expect(await placesIn(tar('a', 'a', { 156: 'M' }))).toEqual([['a'], matching('unusual way')]));

  test.each(['x', '-1'])('with the size %j ends the archive', async (size) =>
    expect(await placesIn(entry('a', 'a'), tar('b', 'b', { 124: size }))).toEqual([
      ['a'],
      matching('cut off or damaged'),
    ]),
  );

  test('whose member is cut off gives one warning', async () =>
    expect(await placesIn(tar('a', 'some text').subarray(0, 518))).toEqual([
      ['a'],
      matching('a: This is cut off'),
    ]));
});
