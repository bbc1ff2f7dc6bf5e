import { describe, expect, test } from 'vitest';
import { cardsOf, cardWith, PHISH_HEADERS, wordsOf } from '../support/mails.ts';
import { readRows } from '../support/reading.ts';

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
