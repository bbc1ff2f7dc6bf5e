import { describe, expect, test } from 'vitest';
import { locateParts } from '../../../../src/documents/locations.ts';
import { mailsIn } from '../../../../src/triage/mails.ts';
import { disguiseOf } from '../../../../src/triage/signs/files/disguised-file.ts';
import { docx, lockedZip, mailWith, PNG, PROGRAM, sha256, zip } from '../../../support/documents.ts';
import { cardsOf, cardWith, wordsOf } from '../../../support/mails.ts';
import { base64Entity } from '../../../support/smime.ts';

const FROM = 'From: a@example.org';
const link = (text, href) => `<a href="${href}">${text}</a>`;
const listing = (files) => files.map(({ name, sha256 }) => [name, sha256]);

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
    ['invoice.pdf.exe', { shown: 'pdf', real: 'exe' }],
    ['invoice.pdf      .scr', { shown: 'pdf', real: 'scr' }],
    ['photo\u202egpj.exe', { by: 'direction mark', ending: '.exe' }],
    ['a\u202efdp.exe\u200b', { by: 'direction mark', ending: '.exe' }],
  ])('is in the name %s', (name, how) => expect(disguiseOf({ name })).toMatchObject(how));

  test('is in no ordinary name', () =>
    expect(['a.tar.gz', 'v1.2.pdf', 'setup.exe'].filter((name) => disguiseOf({ name }))).toEqual([]));
});

test('a picture is a logo only if the page shows it', async () => {
  const [card] = await cardsOf(
    'm.eml',
    mailWith({ 'a.png': PNG, 'b.png': PNG }, { html: '<img src="cid:a.png" alt="b.png">' }),
  );
  expect(card).toMatchObject({ pictures: [{ name: 'a.png' }], attachments: [{ name: 'b.png' }] });
});

test('a text with a file’s name is both an attachment and a body', async () => {
  const [card] = await cardsOf('m.eml', `${FROM}\nContent-Disposition: inline; filename=a.txt\n\nText`);
  expect(card).toMatchObject({ attachments: [{ name: 'a.txt' }], text: { plain: 'Text', html: undefined } });
});

test.each([
  ['message/rfc822', 'forwarded mail'],
  ['application/pdf', 'application/pdf'],
])('a part of the type %s with no name is called "%s"', async (type, name) =>
  expect(
    (await cardsOf('m.eml', `${FROM}\nContent-Type: ${type}\n\n${FROM}\n\nText`))[0].attachments,
  ).toMatchObject([{ name }]),
);

test('only a file hides its type, and no section that is named like one', () => {
  const part = (label, more = {}) => ({ label, warnings: [], children: [], ...more });
  const file = part('a.xlsx', { kind: 'file', file: { listed: true }, children: [part('b.pdf.exe')] });
  const [mail] = mailsIn(locateParts([part('m.eml', { mail: { from: [] }, children: [file] })]), []);
  expect(mail.attachments[0].members).toEqual([]);
});
