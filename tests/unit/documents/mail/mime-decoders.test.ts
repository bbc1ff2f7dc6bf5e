import PostalMime from 'postal-mime';
import { afterEach, expect, test, vi } from 'vitest';
import { parseMime } from '../../../../src/documents/mail/mime.ts';
import { realisticMail } from '../../../support/realistic-mails.ts';

const fileWith = (encoding, content) =>
  `Content-Type: application/octet-stream\r\nContent-Transfer-Encoding: ${encoding}\r\n\r\n${content}`;
const inMultipart = (part) => `Content-Type: multipart/mixed; boundary=b\r\n\r\n--b\r\n${part}\r\n--b--\r\n`;

const PARTS = {
  'not encoded': fileWith('8bit', 'one\r\n\r\ntwo\n'),
  'quoted-printable': fileWith('quoted-printable', 'one=3D=\r\ntwo\r\n'),
  'base64 of several chunks': fileWith('base64', Buffer.alloc(300_000, 'sample').toString('base64')),
};

afterEach(() => vi.restoreAllMocks());

// The reader replaces steps that the library keeps to itself, so a new release of that must be seen to agree.
test.each(
  Object.entries(PARTS).flatMap(([name, part]) => [
    [`${name}, up to the mail’s end`, part],
    [`${name}, up to a boundary`, inMultipart(part)],
  ]),
)('a file has the bytes that the library gives it, with no Blob read: %s', async (_, source) => {
  const [expected] = (await PostalMime.parse(source)).attachments;
  const readBlob = vi.spyOn(Blob.prototype, 'arrayBuffer');
  const [file] = (await parseMime(Buffer.from(source))).attachments;
  expect(Buffer.from(file.open()).equals(Buffer.from(expected.content))).toBe(true);
  expect(readBlob).not.toHaveBeenCalled();
});

test('bodies are those that the library gives', async () => {
  for (let number = 0; number < 10; number++) {
    const source = Buffer.from(realisticMail(number));
    const { html, text } = await PostalMime.parse(source);
    expect(await parseMime(source)).toMatchObject({ html, text });
  }
});
