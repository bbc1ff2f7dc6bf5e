import { describe, expect, test } from 'vitest';
import { mendHeaders } from '../../../../src/documents/mail/pasted.ts';
import { cardsOf, cardWith, PHISH_HEADERS, wordsOf } from '../../../support/mails.ts';
import { readRows } from '../../../support/reading.ts';

describe.each([
  ['double-spaced', (text) => text.replaceAll('\n', '\n\n')],
  ['with gaps between some', (text) => text.replace(/^(Received|To|Message-ID)/gm, '\n$1')],
  ['with their folding lost', (text) => text.replace(/^[ \t]+/gm, '')],
  [
    'double-spaced, with their folding lost',
    (text) => text.replace(/^[ \t]+/gm, '').replaceAll('\n', '\n\n'),
  ],
  ['in one line', (text) => text.replace(/^.*?(?=\n\n|$)/s, (headers) => headers.replace(/\s*\n\s*/g, ' '))],
  ['indented', (text) => text.replace(/^/gm, '    ')],
  ['indented but for the first', (text) => text.replace(/^/gm, '\u00a0 ').trimStart()],
  ['quoted under a note', (text) => `Date: today, see below\nplease.\n\n${text.replace(/^/gm, '> ')}`],
])('pasted headers, %s,', (_, damage) => {
  const signature = 'DKIM-Signature: d=example.org; h=To:\n From: Date;\n b=abcd\n efgh';
  const headers = PHISH_HEADERS.replace('From:', `${signature}\nFrom:`);

  test('give the one card that clean ones give', async () =>
    expect((await cardsOf('', damage(headers))).map(wordsOf)).toEqual(
      (await cardsOf('', headers)).map(wordsOf),
    ));

  test('keep their body readable', async () => {
    const mail = `${headers}\nContent-Transfer-Encoding: quoted-printable\n\nhttps://login.exa=\nmple.net/a\n`;
    expect((await readRows('', damage(mail))).sure).toContain('https://login.example.net/a');
  });
});

test('a header with no space after its name stays a header', async () =>
  expect((await cardWith({ headers: 'From: a@example.org\nSubject:Re:Hello' })).subject).toBe('Re:Hello'));

test('a body that looks like headers stays a body', async () => {
  const [card] = await cardsOf(
    'm.eml',
    `${PHISH_HEADERS}\nContent-Type: text/plain\n\nReply-To: b@example.net\nNote: text`,
  );
  expect(card).toMatchObject({ replyTo: [], text: { plain: 'Reply-To: b@example.net\nNote: text' } });
});

describe('mending', () => {
  const mended = (text) => Buffer.from(mendHeaders(Buffer.from(text))).toString();
  const ID = 'Message-ID: <1@example.org>';
  const FROM = 'From: a@example.org';
  const TOP = `${ID}\n${FROM}`;

  test.each([
    ['folds a line after a semicolon', `${TOP}\nX-A: a;\nb`, `${TOP}\nX-A: a;\n b`],
    [
      'folds the rest of an IPv6 address',
      `Received: from\nfe80::1\n${FROM}`,
      `Received: from\n fe80::1\n${FROM}`,
    ],
    [
      'folds a signature’s names',
      `DKIM-Signature: h=Cc\nTo:Date;\n${TOP}`,
      `DKIM-Signature: h=Cc\n To:Date;\n${TOP}`,
    ],
    [
      'folds them after a colon and a space',
      `DKIM-Signature: h=Cc: \nTo: Date\n${TOP}`,
      `DKIM-Signature: h=Cc: \n To: Date\n${TOP}`,
    ],
    [
      'keeps a deeper line folded, though it has a name',
      `> ${ID}\n>  Note: a\n> ${FROM}\n>  To: b`,
      `${ID}\n Note: a\n${FROM}\n To: b`,
    ],
    ['folds a deeper line at the end', `> ${ID}\n> ${FROM}\n> To: b\n>\t c`, `${TOP}\nTo: b\n c`],
    ['begins at a header of a filter’s', `> X-A: a\n> ${ID}\n> ${FROM}`, `X-A: a\n${TOP}`],
    [
      'leaves a note above and below',
      `Note: a\n> ${ID}\n> ${FROM}\n> See;\n> this`,
      `Note: a\n${TOP}\nSee;\nthis`,
    ],
    ['takes only the margin from a body', `> ${ID}\n> ${FROM}\n>\n>   a\n>b`, `${TOP}\n\n  a\nb`],
    ['goes on over a later gap', `${ID}\n${FROM}\n\nTo: b\n\nX-A: a`, `${TOP}\nTo: b\nX-A: a`],
    [
      'goes on over double spacing before From',
      `${ID}\n\nrest\n\n${FROM}\n\nrest\n\nTo: b`,
      `${ID}\n rest\n${FROM}\n rest\nTo: b`,
    ],
    ['halves the blank lines of a double-spaced body', `${ID}\n\n${FROM}\n\n\n\na\n\nb`, `${TOP}\n\na\nb`],
    [
      'breaks one line at its names',
      `See From: c\n\n${ID} ${FROM} Date: d e\n\nDate: a To: b`,
      `See From: c\n\n${TOP}\nDate: d e\n\nDate: a To: b`,
    ],
  ])('%s', (_, pasted, meant) => expect(mended(pasted)).toBe(meant));

  test.each([
    ['a mail as it was written', `Received: a\n\tb\n${FROM}\n\nText`],
    ['a quotation of a few headers', `> ${FROM}\n> To: b`],
    ['paragraphs after From', `${FROM}\n\nText\n\n${ID}`],
    ['a body that names a sender', `${ID}\nTo: b\nSubject: c\n\nText\n${FROM}`],
    ['a log with no From', `> ${ID}\n> To: b`],
    ['a body that repeats a header', `${TOP}\nTo: b\n\nTo: c`],
    ['a body that begins with a label', `${TOP}\nTo: b\n\nNote: c`],
  ])('leaves %s alone', (_, text) => expect(mended(text)).toBe(text));
});
