import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { hasGnuTar, realTar } from '../support/archives.ts';
import { sha256 } from '../support/documents.ts';
import { matching } from '../support/file-text.ts';
import { readRows } from '../support/reading.ts';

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
