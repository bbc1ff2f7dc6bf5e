import { describe, expect, test } from 'vitest';
import { withSpoofedName } from '../../../src/documents/mail/facts.ts';
import { parseMailboxes } from '../../../src/documents/mail/headers/mailboxes.ts';
import { describeMailbox } from '../../../src/triage/words.ts';
import { cardWith, ENTRY, wordsOf } from '../../support/mails.ts';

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

test.each([
  ['two domains of ours', '"a@corp.example" <b@corp2.example>'],
  ['what no mail program shows', `"${'a '.repeat(300)}a@example.net" <b@example.org>`],
])('there is no pose in %s', (_, from) =>
  expect(withSpoofedName(parseMailboxes(from)[0], ['corp.example', 'corp2.example'])).not.toHaveProperty(
    'spoofedName',
  ),
);

test('our own address may pose as another’s, and a bare name poses as nobody', () => {
  const poseOf = (address) =>
    withSpoofedName({ name: 'a@example.net', address }, ['corp.example']).spoofedName;
  expect([poseOf('b@corp.example'), poseOf('')]).toEqual([
    { address: 'a@example.net', ours: false },
    undefined,
  ]);
});

test('a mailbox has a name or an address', () =>
  expect(parseMailboxes('Sample Name, <>')).toEqual([{ name: 'Sample Name', address: '' }]));

test.each([['From: Sample Name\nReply-To: a@example.net'], ['From: a@example.net\nReply-To: Sample Name']])(
  'nothing differs from a bare name: %j',
  async (headers) => expect((await cardWith({ headers })).replyTo).toMatchObject([{ differs: false }]),
);

describe('a mail with our address in From', () => {
  test.each([
    ['spf=pass smtp.mailfrom=corp.example', true],
    ['dmarc=pass', true],
    ['spf=fail smtp.mailfrom=example.net; dmarc=pass', true],
    ['spf=pass', false],
    ['spf=neutral smtp.mailfrom=corp.example', false],
    ['spf=pass smtp.helo=corp.example', false],
    ['spf=pass smtp.mailfrom=corp.example; compauth=fail', false],
  ])('and %s is ours: %s', async (results, ours) => {
    const headers = `Authentication-Results: mx; ${results}\n${ENTRY}\nFrom: a@corp.example`;
    expect((await cardWith({ headers })).ours).toBe(ours);
  });

  test('is ours after a login over SMTPUTF8', async () => {
    const headers = `${ENTRY.replace('ESMTPS', 'UTF8SMTPSA')}\nFrom: a@corp.example`;
    expect((await cardWith({ headers })).ours).toBe(true);
  });
});

test('a mail with no From is not ours', async () =>
  expect((await cardWith({ headers: 'To: a@corp.example' })).ours).toBe(false));
