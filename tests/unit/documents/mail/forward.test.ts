import { describe, expect, test } from 'vitest';
import { quotedSendersIn } from '../../../../src/documents/mail/forward.ts';
import { cardsOf, cardWith, FROM_COLLEAGUE, PHISH_HEADERS, wordsOf } from '../../../support/mails.ts';

const BANK = 'Sample Bank <bank@example.org>';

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

describe('a quoted sender', () => {
  const ADDRESS = 'a@example.org';
  const FOUND = [{ address: ADDRESS }];
  const NAMED = [{ name: 'Ann', address: ADDRESS }];
  const HEADERS = `From: ${ADDRESS}\nSent: Monday\nTo: Us`;

  test.each([
    ['under tags before the subject', '[EXT] [Spam]: FW: a', `From: ${ADDRESS}`, FOUND],
    ['in bold and in quotes', 'FW: a', `*From:* "Ann" <${ADDRESS}>`, NAMED],
    ['in a table', 'FW: a', `From:\n\nAnn <${ADDRESS}>`, NAMED],
    ['among wide spaces', 'FW: a', `From \t:  ${ADDRESS}`, FOUND],
    [
      'whose name shows an address',
      'FW: a',
      `From: "<b@example.net>" <${ADDRESS}>`,
      [{ name: '<b@example.net>', address: ADDRESS }],
    ],
    ['above a line in brackets', 'FW: a', `From: ${ADDRESS}\n[b@example.net]`, FOUND],
    ['with a name alone', 'FW: a', 'From: Ann\nSent: Monday\nTo: Us', [{ name: 'Ann', address: '' }]],
    ['in an attribution with CRLF', 'FW: a', `On Monday, <${ADDRESS}> wrote:\r\nText`, FOUND],
    [
      'on behalf of another',
      'FW: a',
      `From: <${ADDRESS}> on behalf of Ann`,
      [{ name: 'on behalf of Ann', address: ADDRESS }],
    ],
    ['after dashes', 'a', `----- Message transmis ----- De : ${ADDRESS}`, FOUND],
    [
      'below another, in a reply',
      'RE: a',
      `Forwarded message\nFrom: ${ADDRESS}\na\nb\nc\nFrom: ${ADDRESS}`,
      [...FOUND, ...FOUND],
    ],
    ['among the first five', 'FW: a', `From: ${ADDRESS}\n`.repeat(6), Array(5).fill(FOUND[0])],
  ])('is found %s', (_, subject, body, senders) => expect(quotedSendersIn(subject, body)).toEqual(senders));

  test.each([
    ['a name with no headers around it', 'FW: a', 'From: Oslo'],
    ['an address amid prose', 'a', `Hello\nFrom: ${ADDRESS}\nBye`],
    ['an address far below a forward’s words', 'a', `I forwarded it\na\nb\nc\nFrom: ${ADDRESS}`],
    ['an attribution with no forward', 'a', `On Monday, <${ADDRESS}> wrote:`],
    ['a reply under a tag', '[EXT] RE: a', HEADERS],
  ])('is not %s', (_, subject, body) => expect(quotedSendersIn(subject, body)).toEqual([]));

  test.each([
    ['Van', 'Doorst', 'Antw', 'Doorgestuurd bericht'],
    ['Von', 'WG', 'AW', 'Weitergeleitete Nachricht'],
    ['De', 'TR', 'RE', 'Message transféré'],
    ['De', 'TR', 'RE', 'Début du message réexpédié'],
    ['De', 'RV', 'RE', 'Mensaje reenviado'],
    ['De', 'ENC', 'RES', 'Mensagem encaminhada'],
    ['Da', 'I', 'R', 'Messaggio inoltrato'],
    ['发件人', '转发', '回复', 'Forwarded message'],
  ])(
    'is found after "%s" under the subject "%s", and under "%s" only with "%s"',
    (from, forward, reply, rule) => {
      const line = `${from}: ${ADDRESS}`;
      expect(quotedSendersIn(`${forward}: a`, line)).toEqual(FOUND);
      expect(quotedSendersIn(`${reply}: a`, HEADERS)).toEqual([]);
      expect(quotedSendersIn(`${reply}: a`, `${rule}\n${line}`)).toEqual(FOUND);
    },
  );

  test.each([
    'MAILER-DAEMON',
    'Mail System <MAILER-DAEMON>',
    'postmaster@example.net',
    `MicrosoftExchange${'a'.repeat(32)}@example.net`,
  ])('is not in a bounce from %s', async (sender) =>
    expect((await cardsOf('m.eml', `From: ${sender}\n\n${HEADERS}`))[0].quotedSenders).toEqual([]),
  );
});
