import { describe, expect, test } from 'vitest';
import { cardsOf, cardWith, FROM_COLLEAGUE, PHISH_HEADERS, wordsOf } from '../support/mails.ts';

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
