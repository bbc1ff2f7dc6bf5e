import { describe, expect, test } from 'vitest';
import { PROGRAM, sha256 } from '../../../support/documents.ts';
import { hashesIn, readRows } from '../../../support/reading.ts';

describe('a part that says base64', () => {
  const FILE = 'Content-Type: application/msword\nContent-Disposition: attachment; filename=a.doc';
  const read = (headers, content) =>
    readRows(
      'a.eml',
      `From: sender@example.org\nMIME-Version: 1.0\nContent-Type: multipart/mixed; boundary=b\n\n--b\n${headers}\nContent-Transfer-Encoding: base64\n\n${content}\n--b--\n`,
    );

  test.each([
    `[removed]\n\nIts SHA-256 was:\n${sha256(PROGRAM)}`,
    `Removed\nThe file ${sha256(PROGRAM)} is in quarantine`,
    `<p>Blocked by the gateway: ${sha256(PROGRAM)}</p>`,
  ])('and holds the note %j gives its text, and no hash of its own', async (note) => {
    const result = await read(FILE, note);
    expect(hashesIn(result)).toEqual([sha256(PROGRAM)]);
    expect(result.warnings).toEqual([expect.stringMatching(/^a\.eml › a\.doc: A note stands in place/)]);
  });

  test.each([
    ['a SHA-1', `Removed, with the hash\n${'ab'.repeat(20)}`],
    ['a SHA-512', `Removed, with the hash\n${'ab'.repeat(64)}`],
    ['a link in mixed case', 'See https://example.com/aBcDeFgHiJ'],
  ])('and holds a note with %s has no hash', async (_, note) =>
    expect((await read(FILE, note)).warnings).toEqual([expect.stringContaining('A note stands in place')]),
  );

  test.each([
    ['a long line of it', `${'A'.repeat(76)}\nSent by our gateway.`],
    ['a padded line of it', 'AAAAAA== \nSent by our gateway.'],
    ['no word', 'A A A A'],
    ['more text than any note', 'Some words here.\n'.repeat(4000)],
  ])('and has %s is a file', async (_, content) =>
    expect(hashesIn(await read(FILE, content))).toHaveLength(1),
  );

  test('and is a plain mail is read as one', async () => {
    const { row, warnings } = await read('Content-Type: message/rfc822', 'From: inner@example.net\n\nText');
    expect([row('inner@example.net').paths, warnings]).toEqual([['a.eml › forwarded mail › From'], []]);
  });

  test('and is a plain body is read as one', async () => {
    const { row } = await read('Content-Type: text/plain', 'Open https://plain.example.com/a now');
    expect(row('https://plain.example.com/a').paths).toEqual(['a.eml › body']);
  });

  const content = 'The quick brown fox asks hidden.example.com for its orders.';
  test.each([
    ['spaces', btoa(content).replace(/.{4}/g, '$& ')],
    ['stray characters', btoa(content).replace(/./g, '$&!')],
    ['short lines', btoa(content).replace(/.{4}/g, '$&\n')],
  ])('and has %s in its base64 is still decoded', async (_, encoded) =>
    expect(hashesIn(await read(FILE, encoded))).toEqual([sha256(content)]),
  );
});
