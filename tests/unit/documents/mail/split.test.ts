import { describe, expect, test } from 'vitest';
import { splitMails } from '../../../../src/documents/mail/split.ts';
import { MAIL, mailWith } from '../../../support/documents.ts';
import { cardsOf } from '../../../support/mails.ts';
import { readRows } from '../../../support/reading.ts';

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
    expect(cards.map(({ location }) => location.path)).toEqual([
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

describe('a text', () => {
  const piecesOf = (text) =>
    splitMails(text, false).map(({ start, end, isMail }) => [
      isMail ? 'mail' : 'note',
      text.slice(start, end).trim(),
    ]);
  const kindsOf = (text) =>
    piecesOf(text)
      .map(([kind]) => kind)
      .join(' ');
  const TOP = 'From: a@example.org\nMIME-Version: 1.0';

  test.each([
    ['From: a\nSubject: b', 'mail'],
    ['From: a\nTo: b', 'note'],
    ['Subject: a\nTo: b', 'note'],
    ['Subject: =?utf-8?Q?a?=', 'mail'],
    ...['MIME-Version', 'Content-Transfer-Encoding', 'Received', 'Message-ID', 'Authentication-Results'].map(
      (name) => [`${name}: a`, 'mail'],
    ),
    ['See\nFrom: a\nSubject: b', 'note'],
    ['See\nReceived: a', 'note'],
    ...['From', 'Subject', 'To', 'MIME-Version'].map((name) => [`See\nReceived: a\n${name}: b`, 'note mail']),
    [`https://example.com/a\n${TOP}`, 'note mail'],
    [`${TOP}\n\nText\n${TOP}`, 'mail mail'],
    [`${TOP}\n\nText\nReceived: a`, 'mail'],
    [`${TOP}\nContent-Type: message/rfc822\n\n${TOP}`, 'mail'],
    [`From - \n${TOP}\n\nText\n${TOP}`, 'mail mail'],
    [`\nFrom - \n${TOP}\n\nText\n${TOP}\n\nFrom - \n${TOP}`, 'mail mail'],
    [`${TOP}\n\nText\n${TOP}\n\nFrom - \n${TOP}`, 'mail mail mail'],
  ])('%j is: %s', (text, kinds) => expect(kindsOf(text)).toBe(kinds));

  test.each([
    [
      'a quoted boundary on a folded line',
      'Content-Type: multipart/mixed;\n boundary="a b"\n\n--a b\n\n--a b--',
      'See this',
    ],
    ['base64 and a line of prose', 'Content-Transfer-Encoding: base64\n\n\nAAAA\nAAAA', 'See this'],
    ['base64 and a blank line', 'Content-Transfer-Encoding: base64\n\nAAAA\n', 'Thanks'],
  ])('has a note after %s', (_, mail, note) =>
    expect(piecesOf(`${TOP}\n${mail}\n${note}`).slice(1)).toEqual([['note', note]]),
  );
});

describe('a mail’s file', () => {
  const SAVED = 'From: a@example.org\nSubject: Saved\n\nText';

  test.each([
    ['with a byte order mark', `\ufeff${SAVED}`],
    ['in UTF-16 with none', Buffer.from(SAVED, 'utf16le')],
    ['with old Macs’ line ends', SAVED.replaceAll('\n', '\r')],
    ['with a byte order mark and CRLF', `\ufeff${SAVED.replaceAll('\n', '\r\n')}`],
  ])('is read %s', async (_, content) =>
    expect(await cardsOf('a.eml', content)).toMatchObject([
      { from: [{ address: 'a@example.org' }], subject: 'Saved', text: { plain: 'Text' } },
    ]),
  );

  test('keeps the charset that it names', async () => {
    const head = 'From: a@example.org\nContent-Type: text/plain; charset=windows-1251\n\n';
    const [card] = await cardsOf('a.eml', Buffer.from(`${head}\xe4\xe0`, 'latin1'));
    expect(card.text.plain).toBe('да');
  });

  test.each([
    ['a.eml', `${SAVED}\n${encoded('one')}`, ['a.eml', 'a.eml › quoted mail 1']],
    ['a.eml', inMbox(SAVED) + inMbox(SAVED), ['a.eml › mail 1', 'a.eml › mail 2']],
    ['a.txt', `${SAVED}\n${encoded('one')}`, ['a.txt › mail 1', 'a.txt › mail 2']],
    ['a.txt', `See this\n\n${encoded('one')}`, ['a.txt']],
    ['a.mht', 'From: a@example.org\n\nText', ['a.mht']],
    ['a.mhtml', 'From: a@example.org\n\nText', ['a.mhtml']],
  ])('%s with %j has cards at %j', async (name, content, places) =>
    expect((await cardsOf(name, content)).map(({ location }) => location.path)).toEqual(places),
  );

  test('with no mail in it is read as text', async () =>
    expect((await readRows('a.eml', 'See 192.0.2.1')).row('192.0.2.1').paths).toEqual(['a.eml']));

  test.each([
    ['a length and no property list', '123\n', '<?xml a?>'],
    ['a property list and no length', '', '<?xml a?><plist></plist>'],
  ])('with %s keeps the XML in its body', async (_, length, xml) =>
    expect((await cardsOf('a.emlx', `${length}${SAVED} ${xml}`))[0].text.plain).toBe(`Text ${xml}`),
  );
});
