import { describe, expect, test } from 'vitest';
import { lockedZip, mailWith, zip } from '../../support/documents.ts';
import {
  cardsOf,
  ENTRY,
  FROM_COLLEAGUE,
  PHISH,
  PHISH_HEADERS,
  results,
  wordsOf,
} from '../../support/mails.ts';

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
    expect(cards.find(({ location }) => location.path === 'm.eml').isWrapper).toBe(isWrapper);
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

describe('around an attached mail', () => {
  const around = (headers, html = '') => mailWith({ 'in.eml': PHISH }, { headers, html });
  const quoting = (address) => `Begin forwarded message:<br>From: ${address}`;

  test.each([
    ['the sender whom a colleague quotes', around(FROM_COLLEAGUE, quoting('a@example.net')), 'a@example.net'],
    ['nobody, if that is its own', around(FROM_COLLEAGUE, quoting('Bank@example.org')), undefined],
    ['a mail with no From', around(ENTRY), 'an unknown sender'],
  ])('stands %s', async (_, mail, enclosedBy) => {
    const cards = await cardsOf('m.eml', mail);
    expect(cards.find(({ location }) => location.path.endsWith('in.eml')).enclosedBy).toBe(enclosedBy);
  });

  test('our wrappers come after all other mails', async () => {
    const cards = await cardsOf('a.zip', zip({ 'a.eml': around(FROM_COLLEAGUE), 'b.eml': PHISH }));
    expect(cards.map(({ location }) => location.path)).toEqual([
      'a.zip › a.eml › in.eml',
      'a.zip › b.eml',
      'a.zip › a.eml',
    ]);
  });
});

test('a colleague’s report quotes the attached mail’s sender in any case', async () => {
  const html = 'Begin forwarded message:<br>From: bank@example.org';
  const mail = mailWith({ 'in.eml': 'From: BANK@example.org\n\nText' }, { headers: FROM_COLLEAGUE, html });
  expect((await cardsOf('m.eml', mail)).at(-1).isWrapper).toBe(true);
});

test('an attached mail answers for its own files', async () => {
  const inner = mailWith({ 'a.pdf.exe': 'a' }).replaceAll('outer', 'inner');
  const cards = await cardsOf('m.eml', mailWith({ 'in.eml': inner }));
  expect(cards.map((card) => wordsOf(card).signs.length)).toEqual([0, 1]);
});
