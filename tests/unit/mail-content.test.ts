import { describe, expect, test } from 'vitest';
import { disguiseOf } from '../../src/documents/disguised-name.ts';
import { docx, lockedZip, mailWith, msg, PNG, PROGRAM, sha256, zip } from '../support/documents.ts';
import { cardsOf, cardWith, PHISH, wordsOf } from '../support/mails.ts';
import { readRows } from '../support/reading.ts';
import { base64Entity, clearSigned, ENVELOPED_DATA, opaque, signedData } from '../support/smime.ts';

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
    expect([warnings, row('https://example.net/a').places]).toEqual([[], [`${name} › body`]]);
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

describe('every named part is listed and hashed', () => {
  const related = (...parts) =>
    `${FROM}\nContent-Type: multipart/related; boundary=b\n\n${parts.map((part) => `--b\n${part}\n`).join('')}--b--\n`;
  const shown = (name, type, content) =>
    `Content-ID: <${name}>\n${base64Entity(`${type}; name=${name}`, Buffer.from(content))}`;

  test('an inline page, whose links still count, and an SVG; a logo has its hash but no row', async () => {
    const page = link('example.org', 'https://example.net/a');
    const mail = related(
      'Content-Type: text/html\n\n<img src="cid:a.svg"><img src="cid:logo.png">',
      shown('a.htm', 'text/html', page),
      shown('a.svg', 'image/svg+xml', '<svg/>'),
      shown('logo.png', 'image/png', PNG),
    );
    const [card] = await cardsOf('m.eml', mail);
    expect(listing(card.attachments)).toEqual([
      ['a.htm', sha256(page)],
      ['a.svg', sha256('<svg/>')],
    ]);
    expect(listing(card.pictures)).toEqual([['logo.png', sha256(PNG)]]);
    expect(card.misleadingLinks).toHaveLength(1);
  });

  test('a page that poses as a logo', async () => {
    const [card] = await cardsOf('m.eml', related(shown('logo', 'image/png', '<html>text</html>')));
    expect(wordsOf(card).signs).toEqual(['logo hides its type: it passes for a picture, and is a web page']);
  });
});

describe('a hidden type', () => {
  const signsFor = async (files) => wordsOf(await cardWith({}, files)).signs;

  test.each([
    ['scan.jpg', PROGRAM, 'scan.jpg hides its type: it passes for a picture, and is a program'],
    ['a.pdf', '<!DOCTYPE html><p>a', 'a.pdf hides its type: it passes for a PDF, and is a web page'],
    [
      'a.zip',
      zip({ 'b.zip': zip({ 'c.xlsx.js': 'a' }) }),
      'In a.zip, c.xlsx.js hides its type: it looks like .xlsx, and is .js',
    ],
    [
      'a.zip',
      zip({ 'b.txt': PROGRAM }),
      'In a.zip, b.txt hides its type: it passes for text, and is a program',
    ],
  ])('is marked in %s', async (name, content, sign) =>
    expect(await signsFor({ [name]: content })).toEqual([sign]),
  );

  test('is marked in an archive that stays locked', async () =>
    expect(await signsFor({ 'a.zip': await lockedZip({ 'b.pdf.exe': PROGRAM }, 'other') })).toEqual([
      expect.stringContaining('b.pdf.exe hides its type'),
    ]));

  test('is not seen in everyday mislabelling', async () =>
    expect(
      await signsFor({
        'a.jpg': PNG,
        'a.doc': '{\\rtf1 a}',
        'a.xls': '<html>a</html>',
        'a.docx': docx('<w:p/>'),
        'a.exe': PROGRAM,
      }),
    ).toEqual([]));

  test.each([
    ['invoice.pdf.exe', 'is .exe'],
    ['invoice.pdf      .scr', 'is .scr'],
    ['photo\u202egpj.exe', 'ends in .exe'],
  ])('is in the name %s', (name, how) => expect(disguiseOf(name)).toContain(how));

  test('is in no ordinary name', () =>
    expect(['a.tar.gz', 'v1.2.pdf', 'setup.exe'].filter(disguiseOf)).toEqual([]));
});

describe('links', () => {
  const mimecast = (domain) =>
    `https://url.uk.m.mimecastprotect.com/s/Ab12${domain ? `?domain=${domain}` : ''}`;

  test.each([
    ['https://example.com/a', 'https://example.net/a', 'example.net'],
    ['Go to <b>www.exam</b>ple.com.', 'https://example.com@example.net/a', 'example.net'],
    ['SIGN IN AT EXAMPLE.COM', 'https://example.net/a', 'example.net'],
    ['example.com', 'https://example.com/out?to=https%3A%2F%2Fexample.net', 'example.net'],
    ['example.com', 'https://example.net/?u=https://example.com/', 'example.net'],
    ['example.com', mimecast('login.example.net'), 'login.example.net'],
    ['example.com', 'https://mimecast.com.example.net/s/a?domain=example.com', 'mimecast.com.example.net'],
    ['example.com', 'https://click.example.com/a', undefined],
    ['example.com', 'https://secure-web.cisco.com/1/https%3A%2F%2Fexample.com%2Fa', undefined],
    ['www.example.com', 'https://link.edgepilot.com/s/1/a?u=https://example.com/', undefined],
    ['www.example.com', mimecast('example.com'), undefined],
    ['www.example.com', mimecast(), undefined],
    ['invoice.pdf or invoice.zip', 'https://example.net/a', undefined],
    ['Jobs in ASP.NET and Socket.IO', 'https://example.net/a', undefined],
  ])('the text %s over %s misleads to %s', async (text, href, host) =>
    expect(wordsOf(await cardWith({ html: link(text, href) })).signs).toEqual(
      host ? [expect.stringMatching(`leads to ${host}$`)] : [],
    ),
  );

  test.each([
    ['alone', (url) => url],
    [
      'inside Safe Links',
      (url) => `https://a.safelinks.protection.outlook.com/?url=${encodeURIComponent(url)}`,
    ],
  ])('Mimecast’s wrapper, %s, gives its domain and says that the path is unknown', async (_, wrap) => {
    const mail = mailWith({}, { html: link('here', wrap(mimecast('login.example.net'))) });
    const { row, text } = await readRows('m.eml', mail);
    expect(text).not.toContain('mimecast');
    expect(row('login.example.net').note).toContain('path is unknown');
    expect(wordsOf((await cardsOf('m.eml', mail))[0]).remarks).toContain('path is unknown');
  });

  test('Outlook’s plain-text form misleads too', async () =>
    expect(
      (await cardsOf('m.eml', `${FROM}\n\nSee www.example.org<https://example.net/a>.`))[0].misleadingLinks,
    ).toEqual([{ shownHost: 'www.example.org', target: 'https://example.net/a' }]));

  test('one tracker is one line', async () => {
    const html = ['example.org/a', 'example.org/b', 'example.com']
      .map((text, index) => link(text, `https://t.example.net/${index}`))
      .join();
    expect(wordsOf(await cardWith({ html })).signs).toEqual([
      '3 links show example.org, example.com and lead to t.example.net',
    ]);
  });
});

describe('a mail’s text', () => {
  test('has every header, and the body with each target defanged beside its link', async () => {
    const [{ text }] = await cardsOf('m.eml', PHISH);
    expect(text.html).toBe('Go to www.example.org [hxxps://login[.]example[.]net/a]');
    expect(text.headers.match(/^[\w-]+(?=:)/gm)).toEqual([
      'Authentication-Results',
      'Received',
      'From',
      'To',
      'Cc',
      'Subject',
      'Message-ID',
      'MIME-Version',
      'Content-Type',
    ]);
  });

  test('leaves out styles, and names pictures and forms', async () => {
    const html = `<base href="https://example.net/"><style>p{}</style>${link('<img alt=Pay>', 'pay')}<form action=post></form>`;
    expect((await cardWith({ html })).text.html).toBe(
      '[picture: Pay] [hxxps://example[.]net/pay]\nA form that sends to [hxxps://example[.]net/post]',
    );
  });

  test('names what is cut from a long body', async () =>
    expect((await cardWith({ html: 'a'.repeat(200_500) })).text.html).toMatch(
      /a\n\n\[500 more characters are not shown\.\]$/,
    ));
});
