import { describe, expect, test } from 'vitest';
import { sha256 } from '../../support/documents.ts';
import { hashesIn, readRows } from '../../support/reading.ts';

const HEADERS = 'From: sender@example.org\nMIME-Version: 1.0\nContent-Type: multipart/mixed; boundary=b\n\n';
const part = (type, encoding, content) =>
  `--b\nContent-Type: ${type}\nContent-Transfer-Encoding: ${encoding}\n\n${content}`;
const file = (name, content) => part(`application/octet-stream; name=${name}`, 'base64', btoa(content));

describe('a mail that is cut off', () => {
  const FIRST = 'It calls first.example.com';
  const SECOND = 'It calls 192.0.2.1 and then 192.0.2.234 too';
  const whole = `${HEADERS}${file('a.dat', FIRST)}\n${file('b.dat', SECOND)}`;

  test('in an attachment gives no hash for that one', async () => {
    const result = await readRows('a.eml', whole.slice(0, -8));
    expect(hashesIn(result)).toEqual([sha256(FIRST)]);
    expect(result.warnings).toEqual([expect.stringMatching(/^a\.eml › b\.dat: This is cut off/)]);
    expect(result.uncertain).toEqual(['192.0.2.234']);
    expect(result.sure).toContain('192.0.2.1');
  });

  test('at any place never gives a hash of part of a file', async () => {
    for (let length = HEADERS.length; length < whole.length; length++) {
      const hashes = hashesIn(await readRows('a.eml', whole.slice(0, length)));
      expect(hashes.filter((hash) => hash !== sha256(FIRST))).toEqual([]);
    }
  });

  test.each([
    ['plain text', part('text/plain', '7bit', 'See 192.0.2.1 or https://example.com/lo')],
    [
      'quoted-printable',
      part('text/plain', 'quoted-printable', 'See 192.0.2.1 or https://example.com/lo=\n'),
    ],
    ['a link', part('text/html', 'base64', btoa('<p>See 192.0.2.1</p><a href="https://example.com/lo'))],
  ])('in %s has an uncertain last word, and says so', async (_, body) => {
    const { sure, uncertain, warnings, row } = await readRows('a.eml', HEADERS + body);
    expect(uncertain).toContain('https://example.com/lo');
    expect(row('https://example.com/lo').paths).toEqual(['a.eml › body']);
    expect(sure).toContain('192.0.2.1');
    expect(warnings).toEqual([expect.stringContaining('cut off in its text')]);
  });

  test('is whole again with its last boundary', async () => {
    const result = await readRows('a.eml', `${whole}\n--b--`);
    expect([hashesIn(result), result.warnings]).toEqual([[sha256(FIRST), sha256(SECOND)], []]);
  });
});

describe('JSON', () => {
  test.each([
    ['a document', '{"a": "192.0.2.1", "b": "192.0.2.23'],
    ['a list that an editor has saved', '[\n "192.0.2.1",\n "192.0.2.23\n'],
    ['lines with escapes', '{"a": "192.0.2.1"}\n{"b": "say \\"hi\\"\\n192.0.2.23'],
  ])('that ends inside a string has an uncertain last word: %s', async (_, text) => {
    const { sure, uncertain } = await readRows('a.json', text);
    expect([sure, uncertain]).toEqual([['192.0.2.1'], ['192.0.2.23']]);
  });

  test.each([
    ['ends between strings', '{"a": "\\"", "b": "192.0.2.23"'],
    ['is only quoted by a log with a stray quote', 'got {"a": "x\\n"} on a 5" screen from 192.0.2.23'],
  ])('that %s has none', async (_, text) =>
    expect((await readRows('a.json', text)).sure).toEqual(['192.0.2.23']),
  );
});
