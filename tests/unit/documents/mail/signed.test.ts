import { describe, expect, test } from 'vitest';
import { mailWith, msg, PROGRAM, sha256 } from '../../../support/documents.ts';
import { cardsOf, wordsOf } from '../../../support/mails.ts';
import { readRows } from '../../../support/reading.ts';
import {
  AUTH_ENVELOPED_DATA,
  base64Entity,
  clearSigned,
  ENVELOPED_DATA,
  opaque,
  signedData,
} from '../../../support/smime.ts';

const FROM = 'From: a@example.org';
const link = (text, href) => `<a href="${href}">${text}</a>`;
const listing = (files) => files.map(({ name, sha256 }) => [name, sha256]);

describe('a signed mail reads like an unsigned one', () => {
  const entity = mailWith(
    { 'a.txt': '192.0.2.1' },
    { headers: 'X-Note: inner', html: link('example.org', 'https://example.net/a') },
  );
  const asEml = (body) => ['m.eml', `${FROM}\n${body}`];
  const asMsg = (content) => [
    'm.msg',
    msg({
      '007D001F': FROM,
      '__attach_version1.0_#00000000': { '3707001F': 'smime.p7m', 37010102: Buffer.from(content) },
    }),
  ];
  const pgp =
    'Content-Type: application/pgp-signature\n\n-----BEGIN PGP SIGNATURE-----\n\nabcd\n-----END PGP SIGNATURE-----\n';

  test.each([
    ['clear, as .eml', asEml(clearSigned(entity))],
    ['clear, with PGP', asEml(clearSigned(entity, pgp))],
    ['opaque, as .eml', asEml(opaque(signedData(entity)))],
    ['opaque and streamed', asEml(opaque(signedData(entity, { streamed: true })))],
    ['signed twice', asEml(opaque(signedData(clearSigned(entity))))],
    ['clear, as .msg', asMsg(clearSigned(entity))],
    ['opaque, as .msg', asMsg(signedData(entity))],
  ])('%s', async (_, [name, content]) => {
    const { warnings, row } = await readRows(name, content);
    const [card] = await cardsOf(name, content);
    expect([warnings, row('https://example.net/a').paths]).toEqual([[], [`${name} › body`]]);
    expect(listing(card.attachments)).toEqual([['a.txt', sha256('192.0.2.1')]]);
    expect(wordsOf(card)).toMatchObject({
      Signed: 'The signature was not checked',
      signs: [expect.stringContaining('leads to example.net')],
    });
  });

  test.each([
    ['S/MIME', asEml(opaque(ENVELOPED_DATA))],
    ['S/MIME, as .msg', asMsg(ENVELOPED_DATA)],
    ['S/MIME, inside a signature', asEml(opaque(signedData(opaque(ENVELOPED_DATA))))],
    ['PGP', asEml('Subject: a\n\n-----BEGIN PGP MESSAGE-----\n\nabcd\n-----END PGP MESSAGE-----')],
  ])('but one encrypted with %s is named as such', async (_, [name, content]) => {
    expect((await readRows(name, content)).warnings).toEqual([expect.stringContaining('is encrypted')]);
    expect(wordsOf((await cardsOf(name, content))[0]).notes).toContain('encrypted');
  });

  test('a file cannot hide under a signature’s name, nor in a signed file', async () => {
    const mail = mailWith({ 'smime.p7s': PROGRAM, 'a.txt.p7m': signedData('192.0.2.1') });
    expect((await readRows('m.eml', mail)).sure).toEqual(
      expect.arrayContaining([sha256(PROGRAM), '192.0.2.1']),
    );
  });
});

describe('an envelope’s part', () => {
  const TEXT = 'Content-Type: text/plain\n\nText';
  const armored = (text) => `-----BEGIN PGP SIGNATURE-----\n${text}\n-----END PGP SIGNATURE-----`;
  const cardOf = async (body) => (await cardsOf('m.eml', `${FROM}\n${body}`))[0];
  const part = (type, content) => base64Entity(type, Buffer.from(content));

  test.each([
    ['with no name', part('application/x-pkcs7-mime', signedData(TEXT))],
    ['with CRLF and folded headers', opaque(signedData(`X-A: a\r\n b\r\n${TEXT}`))],
    [
      'with a dash in its PGP comment',
      clearSigned(TEXT, part('application/pgp-signature', armored('Comment: a-b'))),
    ],
  ])('%s is opened', async (_, body) =>
    expect(await cardOf(body)).toMatchObject({
      protection: 'signed',
      attachments: [],
      text: { plain: 'Text' },
    }),
  );

  test.each([
    ['Purview’s', part('application/octet-stream; name=message.rpmsg', PROGRAM)],
    ['PGP’s', part('application/pgp-encrypted', 'Version: 1')],
    ['S/MIME’s, authenticated', opaque(AUTH_ENVELOPED_DATA)],
  ])('that is %s marks the mail as encrypted', async (_, body) =>
    expect((await cardOf(body)).protection).toBe('encrypted'),
  );

  test.each([
    ['too large for a PGP signature', part('application/pgp-signature', armored('a'.repeat(32_000)))],
    ['too large for an S/MIME signature', opaque(Buffer.concat([signedData(), Buffer.alloc(32_000)]))],
    ['a signed file', opaque(signedData('Text'))],
    ['cut off', opaque(signedData(TEXT).subarray(0, 40))],
  ])('that is %s stays an attachment', async (_, body) =>
    expect(await cardOf(body)).toMatchObject({ protection: undefined, attachments: [{}] }),
  );

  test('of plain text keeps its written-out links', async () =>
    expect(
      (await cardOf(opaque(signedData(`${TEXT} example.org<https://example.net/>`)))).misleadingLinks,
    ).toHaveLength(1));

  test('of a .msg is known by its type alone', async () => {
    const attachment = { '370E001F': 'multipart/signed', 37010102: Buffer.from(clearSigned(TEXT)) };
    const file = msg({ '007D001F': FROM, '__attach_version1.0_#00000000': attachment });
    expect(await cardsOf('m.msg', file)).toMatchObject([{ protection: 'signed', attachments: [] }]);
  });

  test('of a .msg counts once against the limit, though it is opened twice', async () => {
    const attachment = { '3707001F': 'a.p7m', 37010102: Buffer.concat([PROGRAM, Buffer.alloc(13_000_000)]) };
    const file = msg({ '007D001F': FROM, '__attach_version1.0_#00000000': attachment });
    expect((await readRows('m.msg', file)).warnings.join()).not.toContain('limit');
  });

  test('stays an attachment in a fourth layer, or beside the first content', async () => {
    const signed = (entity) => opaque(signedData(entity));
    const deep = await cardOf(signed(signed(signed(signed(TEXT)))));
    const [twice] = await cardsOf(
      'm.eml',
      mailWith({ 'a.p7m': signedData(TEXT), 'b.p7m': signedData(TEXT) }),
    );
    expect([deep, twice]).toMatchObject([
      { attachments: [{ name: 'smime.p7m' }] },
      { attachments: [{ name: 'b.p7m' }] },
    ]);
  });
});

test('a signed file is read under its own name, and a lone signature says what it is', async () => {
  expect((await readRows('a.txt.p7m', signedData('192.0.2.1'))).row('192.0.2.1').paths).toEqual([
    'a.txt.p7m › a.txt',
  ]);
  expect((await readRows('a.p7s', signedData())).warnings).toEqual([
    expect.stringContaining('is a signature'),
  ]);
});
