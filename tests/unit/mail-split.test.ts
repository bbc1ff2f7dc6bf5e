import { describe, expect, test } from 'vitest';
import { MAIL, mailWith } from '../support/documents.ts';
import { cardsOf } from '../support/mails.ts';
import { readRows } from '../support/reading.ts';

const encoded = (host) =>
  `From: sender@example.org\nSubject: ${host}\nMIME-Version: 1.0\nContent-Transfer-Encoding: base64\n\n${btoa(`https://${host}.example.com/a`)}\n`;
const inMbox = (mail) => `From sender@example.org Mon Jan  1 10:00:00 2024\n${mail}\n`;

describe('every mail and every note is read', () => {
  test.each([
    ['a mailbox', 'a.mbox', inMbox(encoded('one')) + inMbox(MAIL) + inMbox(encoded('two'))],
    ['mails pasted in a row', '', `${encoded('one')}\n${encoded('two')}`],
    ['notes around a mail', '', `See https://one.example.com/a\n\n${MAIL}\nand https://two.example.com/a`],
    ['a note below base64', '', `${encoded('one')}\nIt posts to https://two.example.com/a`],
    [
      'an attached mail',
      'a.eml',
      mailWith({ 'in.eml': encoded('two') }, { html: 'https://one.example.com/a' }),
    ],
  ])('%s', async (_, name, content) =>
    expect((await readRows(name, content)).sure).toEqual(
      expect.arrayContaining(['https://one.example.com/a', 'https://two.example.com/a']),
    ),
  );

  test.each(['From - ', 'From 1234@xxx'])('a mailbox whose separator "%s" has no time', async (separator) => {
    const unclosed = MAIL.slice(0, MAIL.lastIndexOf('\n--') + 1);
    const wrapping = `From: sender@example.org\nContent-Type: message/rfc822\n\n${encoded('one')}`;
    const mailbox = [unclosed, wrapping, encoded('two')].map((mail) => `${separator}\n${mail}`).join('');
    const { document } = await readRows('a.mbox', mailbox);
    expect(document.children.map(({ label }) => label)).toEqual(['mail 1', 'mail 2', 'mail 3']);
  });

  test('.emlx, without its property list', async () => {
    const frame = '<?xml version="1.0"?><!DOCTYPE plist "http://www.example.net/plist.dtd"><plist></plist>\n';
    const { sure } = await readRows('1.emlx', `123   \n${encoded('one')}${frame}`);
    expect(sure.filter((value) => value.includes('//'))).toEqual(['https://one.example.com/a']);
  });

  test('each has a card, forwarded ones too', async () => {
    const cards = await cardsOf(
      'a.mbox',
      inMbox(mailWith({ 'in.eml': encoded('two') })) + inMbox(encoded('three')),
    );
    expect(cards.map(({ place }) => place)).toEqual([
      'a.mbox › mail 1',
      'a.mbox › mail 1 › in.eml',
      'a.mbox › mail 2',
    ]);
  });

  test.each([
    ['a.eml', (mail) => mail],
    ['a.mbox', inMbox],
  ])('headers in the body of %s are its sender’s word, and no mail of their own', async (name, save) => {
    const quoted = 'Received: from a by b\nFrom: bank@example.com\nSubject: Inner\n\nText';
    const cards = await cardsOf(
      name,
      save(`From: sender@example.org\nSubject: Outer\n\nSee:\n${quoted}`).repeat(name === 'a.mbox' ? 2 : 1),
    );
    expect(cards.slice(0, 2).map(({ subject, enclosedBy }) => [subject, enclosedBy])).toEqual([
      ['Outer', undefined],
      ['Inner', 'sender@example.org'],
    ]);
  });
});
