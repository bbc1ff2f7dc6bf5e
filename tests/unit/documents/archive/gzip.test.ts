import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { address, MAIL, mailWith, sha256 } from '../../../support/documents.ts';
import { matching } from '../../../support/file-text.ts';
import { readRows } from '../../../support/reading.ts';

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
    ['words.json.gz', '{"a":"192.0.2.1 192.0.2.2'],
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

  test.each([
    ['in its data', (whole) => whole.subarray(0, -40), 'cut off'],
    ['before any content', (whole) => whole.subarray(0, 12), 'cut off'],
    ['in its trailer', (whole) => whole.subarray(0, -2), 'cut off'],
    [
      'in its data, but with its trailer',
      (whole) => Buffer.concat([whole.subarray(0, -40), whole.subarray(-8)]),
      'checksum',
    ],
  ])('a stream that ends %s has its fault named', async (_, cut, fault) => {
    const whole = gzipSync(Array.from({ length: 200 }, (_, index) => address(index * 99_991)).join('\n'));
    expect((await readRows('a.gz', cut(whole))).warnings).toEqual(matching(fault));
  });

  test.each([
    ['a.rtf.gz', String.raw`{\rtf1 192.0.2.1 and more`],
    ['a.ics.gz', ['192.0.2.1', 'text'].map((text) => `ATTACH;ENCODING=BASE64:${btoa(text)}\n`).join('')],
    ['a.eml.gz', mailWith({ 'a.txt': '192.0.2.1', 'b.eml': MAIL })],
  ])('all of %s is in doubt if it is cut off', async (name, text) =>
    expect((await readRows(name, cutAfter(text))).uncertain).toContain('192.0.2.1'),
  );
});
