import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { createBudget, createTextBuilder } from '../../../src/documents/budget.ts';
import { MAX_TEXT_BYTES } from '../../../src/text/limits.ts';
import { ENTRY, withEntryOf } from '../../support/archives.ts';
import { lockedZip, mailWith, sha256, zip } from '../../support/documents.ts';
import { matching } from '../../support/file-text.ts';
import { readRows } from '../../support/reading.ts';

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
        withEntryOf(zip({ 'liar.bin': new Uint8Array(26e6) }), 'liar.bin', (bytes, entry) =>
          bytes.writeUInt32LE(9, entry + ENTRY.size),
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

describe('past the text limit, one warning names what was left', () => {
  const body = 'a line of text\n'.repeat(70_000);

  test('in a mailbox that is attached to a mail', async () => {
    const mail = `From a@example.org Mon Jan 1 10:00:00 2024\nFrom: a@example.org\nSubject: a\n\n${body}\n`;
    const mailbox = gzipSync(mail.repeat(14));
    const { warnings, rows } = await readRows('a.eml', mailWith({ 'b.mbox.gz': mailbox }));
    expect(warnings).toEqual(
      matching(
        '^a.eml: .*limit of 10 MB of text: b.mbox.gz › b.mbox › mail 10, .* mail 11, .* mail 12 and 2 more',
      ),
    );
    const hashes = rows.filter(({ type }) => type === 'sha256').map(({ value }) => value);
    expect(hashes).toEqual([sha256(mailbox), sha256(mail.repeat(14))]);
  });

  test('in archives in an archive, whose members are still hashed', async () => {
    const logs = zip(Object.fromEntries([1, 2, 3, 4].map((number) => [`${number}.log`, body])));
    const { warnings, row } = await readRows('a.zip', zip({ a: logs, b: logs, c: logs, d: logs }));
    expect(warnings).toEqual(matching('10 MB of text: c › 2.log, c › 3.log, c › 4.log and 4 more'));
    expect(row(sha256(body)).paths).toHaveLength(16);
  });
});

describe('a budget', () => {
  test('counts the line end between two texts', () => {
    const budget = createBudget();
    budget.spendText('a'.repeat(MAX_TEXT_BYTES - 2));
    budget.spendText('b');
    expect(() => budget.spendText('')).toThrow('10 MB');
  });

  test('refuses a text before cleaning only if that cannot make it fit', () => {
    createBudget().checkText(MAX_TEXT_BYTES * 1.4);
    expect(() => createBudget().checkText(MAX_TEXT_BYTES * 1.6)).toThrow('10 MB');
  });

  test('stops a text while it is being built', () => {
    const text = createTextBuilder();
    text.add('a'.repeat(MAX_TEXT_BYTES));
    expect(() => text.add('b')).toThrow('10 MB');
  });

  test('charges for gzip streams that hold nothing', async () => {
    const file = Buffer.concat(Array(100_001).fill(gzipSync('')));
    expect((await readRows('a.gz', Buffer.concat([file, gzipSync('a')]))).warnings).toEqual(
      matching('25 MB unpacked'),
    );
  });
});
