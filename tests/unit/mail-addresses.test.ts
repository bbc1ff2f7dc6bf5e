import { describe, expect, test } from 'vitest';
import { describeMailbox } from '../../src/investigation/mail/words.ts';
import { cardWith, wordsOf } from '../support/mails.ts';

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
