import { describe, expect, test } from 'vitest';
import { describeMailbox } from '../../src/investigation/mail/words.ts';
import { lockedZip, mailWith } from '../support/documents.ts';
import {
  cardsOf,
  cardWith,
  ENTRY,
  FROM_COLLEAGUE,
  PHISH,
  PHISH_HEADERS,
  results,
  wordsOf,
} from '../support/mails.ts';
import { readRows } from '../support/reading.ts';

const BANK = 'Sample Bank <bank@example.org>';

describe('a mail inside a mail', () => {
  const sendersOf = (cards) => cards.map(({ from }) => from[0].address);

  test.each([
    ['attached', async () => ({ 'in.eml': PHISH })],
    ['in a locked archive', async () => ({ 'in.zip': await lockedZip({ 'in.eml': PHISH }, 'infected') })],
  ])('leads when a colleague reports it %s', async (_, files) => {
    const html = `<p>From: ${BANK.replace('<', '&lt;')}<br>To: us<br>Subject: Sample notice</p>`;
    const cards = await cardsOf('m.eml', mailWith(await files(), { headers: FROM_COLLEAGUE, html }));
    expect(sendersOf(cards)).toEqual(['bank@example.org', 'colleague@corp.example']);
    expect(cards.map(wordsOf)).toMatchObject([
      { notes: '' },
      { notes: expect.stringMatching(/^Ours/), vouched: [] },
    ]);
  });

  test.each([
    ['mx.corp.example', true],
    ['mx.example.com', undefined],
  ])('after a login at %s, the mail around it is a wrapper: %s', async (server, isWrapper) => {
    const headers = `Received: from pc (unknown [192.0.2.9]) by ${server} with ESMTPSA\nFrom: a@corp.example`;
    const cards = await cardsOf('m.eml', mailWith({ 'in.eml': PHISH }, { headers }));
    expect(cards.find(({ place }) => place === 'm.eml').isWrapper).toBe(isWrapper);
  });

  const honest = `Authentication-Results: ${results('mx.corp.example', 'pass')}\n${ENTRY}\nFrom: bank@example.org\n\nText`;
  const asUs = 'From: colleague@corp.example';

  test.each([
    ['an outsider', `${ENTRY}\nFrom: sender@example.net`],
    ['our address with no pass', `${ENTRY}\n${asUs}`],
    ['our address with a forged pass', `${ENTRY}\n${FROM_COLLEAGUE}`],
    [
      'our address with another domain’s pass',
      `Authentication-Results: ${results('mx', 'pass', 'example.net')}\n${ENTRY}\n${asUs}`,
    ],
    [
      'our address with a failure',
      `Authentication-Results: ${results('mx', 'fail', 'corp.example')}\n${asUs}`,
    ],
  ])('follows %s, and vouches for nothing', async (_, headers) => {
    const [, inner] = await cardsOf('m.eml', mailWith({ 'in.eml': honest }, { headers }));
    expect(wordsOf(inner)).toMatchObject({
      From: 'bank@example.org',
      notes: expect.stringContaining('can have written any of its headers'),
      remarks: expect.stringMatching(/Seen by .*, by the word of whoever attached this mail/),
      vouched: [],
    });
  });

  test('is no colleague’s forward if an outsider attached it', async () => {
    const fake = `${FROM_COLLEAGUE}\nSubject: Fwd: Notice\n\nSee:\nFrom: ${BANK}`;
    const [, inner] = await cardsOf('m.eml', mailWith({ 'fake.eml': fake }, { headers: PHISH_HEADERS }));
    expect(wordsOf(inner)).toMatchObject({
      From: expect.stringContaining('colleague@'),
      'Quoted sender': BANK,
    });
  });

  test('is no wrapper of ours if an outsider attached it', async () => {
    const fake = mailWith({ 'in.eml': honest }, { headers: FROM_COLLEAGUE }).replaceAll('outer', 'inner');
    const cards = await cardsOf('m.eml', mailWith({ 'fake.eml': fake }, { headers: PHISH_HEADERS }));
    expect(cards.map(wordsOf).map(({ notes, vouched }) => [notes.startsWith('Ours'), vouched])).toEqual(
      Array(3).fill([false, []]),
    );
  });
});

describe('an inline forward', () => {
  const forward = async (subject, body, type = 'plain') =>
    wordsOf(
      (
        await cardsOf(
          'm.eml',
          `${FROM_COLLEAGUE}\nSubject: ${subject}\nContent-Type: text/${type}; charset=utf-8\n\n${body}`,
        )
      )[0],
    );
  const OUTLOOK = `From: ${BANK}\nSent: Monday\nTo: Us\nSubject: Notice\n\nText`;

  test.each([
    ['Gmail', 'Fwd: Notice', `Odd?\n\n---------- Forwarded message ---------\n${OUTLOOK}`],
    ['a changed subject', 'Is this real?', OUTLOOK],
    ['a reply that forwards', 'Re: Your question', `> Begin forwarded message:\n>\n> From: ${BANK}`],
    ['old Outlook', '[EXT] FW: Notice', 'From: Sample Bank\n[mailto:bank@example.org]\nSent: Monday\nTo: Us'],
    [
      'Outlook’s doubled address',
      'FW: Notice',
      'From: Sample Bank <bank@example.org<mailto:bank@example.org>>',
    ],
    ['German Thunderbird', 'WG: Notiz', `Betreff: \tNotiz\nDatum: \tMontag\nVon: \t${BANK}`],
    [
      'Yahoo',
      'Tr : Avis',
      `----- Message transmis ----- De : ${BANK}À : "us@corp.example" <us@corp.example>`,
    ],
    ['Outlook for Mac', 'FW: Notice', 'On 2/3/2026 10:00, "Sample Bank" <bank@example.org> wrote:\n\n  Text'],
    [
      'HTML alone',
      'FW: Notice',
      '<hr><b>From:</b> Sample\n Bank &lt;<a href="mailto:bank@example.org">bank@example.org</a>&gt;<br><b>To:</b> Us',
      'html',
    ],
  ])('from %s names the quoted sender', async (_, subject, body, type?) =>
    expect(await forward(subject, body, type)).toMatchObject({
      'Quoted sender': BANK,
      'Forwarded by': 'Sample Colleague <colleague@corp.example>',
      notes: expect.stringMatching(/forwarder’s.*headers are gone.*as an attachment\.$/),
      vouched: [],
    }),
  );

  test.each([
    ['a reply', 'RE: Notice', OUTLOOK],
    ['a timetable', 'Your trip', 'From: Oslo\nTo: Bergen\nDate: Monday'],
  ])('%s is none', async (_, subject, body) => expect((await forward(subject, body)).notes).toBe(''));

  test('keeps the name that a service sent it for', async () =>
    expect(
      (await forward('FW: a', 'From: Service <s@example.net> On Behalf Of Sample Bank'))['Quoted sender'],
    ).toBe('Service On Behalf Of Sample Bank <s@example.net>'));

  test('an outsider’s keeps its own sender and signs', async () => {
    const html = 'Begin forwarded message:<br>From: boss@corp.example';
    expect(wordsOf(await cardWith({ headers: PHISH_HEADERS, html }))).toMatchObject({
      From: BANK,
      notes: expect.stringContaining('can have made the quoted mail up'),
      Origin: 'out.example.net (198.51.100.7)',
      signs: ['DMARC failed for example.org'],
    });
  });
});

describe('addresses', () => {
  test.each([
    ['"boss@corp.example" <a@example.net>', 'an address of ours, boss@corp.example'],
    [
      `=?utf-8?B?${Buffer.from('Boss <bo\u200bss＠corp.example>').toString('base64')}?= <a@example.net>`,
      'an address of ours, boss@corp.example',
    ],
    ['"bank@example.org via Lists" <a@example.net>', 'another domain’s address, bank@example.org'],
    ['"a@example.net" <bounce@mail.example.net>', undefined],
  ])('the name in %s shows %s', async (from, shown) =>
    expect(wordsOf(await cardWith({ headers: `From: ${from}` })).signs).toEqual(
      shown ? [`The name shows ${shown}, but the mail is from a@example.net`] : [],
    ),
  );

  test('two in From are a sign', async () =>
    expect(wordsOf(await cardWith({ headers: 'From: a@corp.example\nFrom: b@example.net' })).signs).toEqual([
      expect.stringContaining('From has 2 addresses'),
    ]));

  test('domains differ by who owns them', async () => {
    const headers =
      'Return-Path: <bounce@mail.example.co.uk>\nFrom: a@example.co.uk\nReply-To: a@other.co.uk';
    expect(await cardWith({ headers })).toMatchObject({
      returnPath: [{ differs: false }],
      replyTo: [{ differs: true }],
    });
  });

  test.each(['a@exаmple.com', 'a@xn--exmple-4nf.com'])('%s shows both forms', (address) =>
    expect(describeMailbox({ address })).toContain('exаmple.com = xn--exmple-4nf.com'),
  );
});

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
