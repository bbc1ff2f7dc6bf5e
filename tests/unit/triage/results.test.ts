import { describe, expect, test } from 'vitest';
import { cardUnder, ENTRY, results, wordsOf } from '../../support/mails.ts';

const said = async (...headers) => wordsOf(await cardUnder(...headers));
const main = (value) => `Authentication-Results: ${value}`;
const ALL = (outcome) => `SPF ${outcome}, DKIM ${outcome}, DMARC ${outcome}`;

describe('the receiver’s results', () => {
  test.each([
    [
      'one header',
      [main('mx.corp.example 1; spf = pass; dkim/1=fail; dkim=none; dmarc=FAIL')],
      'SPF pass, DKIM fail and none, DMARC fail',
    ],
    [
      'a header for each method, under several names',
      [
        main('a.corp.example; arc=none'),
        main('a.corp.example; dkim=permerror'),
        'X-Filter: 1',
        main('b.corp.example; dmarc=fail'),
        main('a.corp.example; spf=neutral'),
      ],
      'SPF neutral, DKIM permerror, DMARC fail',
    ],
    [
      'a header for each signature',
      [main('mx; dkim=fail'), main('mx; dkim=neutral')],
      'SPF not recorded, DKIM fail and neutral, DMARC not recorded',
    ],
    [
      'a repeated method',
      [main('mx; dkim=dkim_pass header.i=@example.org')],
      'SPF not recorded, DKIM pass, DMARC not recorded',
    ],
    [
      'a sender’s words in a comment or in quotes',
      [main('spf=softfail (x (y); dmarc=pass) smtp.mailfrom="a\\";dkim=pass"@example.org')],
      'SPF softfail, DKIM not recorded, DMARC not recorded',
    ],
    [
      'a bracket or quote that never closes',
      [main('mx; spf=none smtp.mailfrom=a("b; dkim=none; dmarc=fail')],
      'SPF none, DKIM none, DMARC fail',
    ],
    ['an encoded header', [main(`=?utf-8?B?${btoa('spf=fail; dkim=fail; dmarc=fail')}?=`)], ALL('fail')],
    [
      'an ARC header above the hop',
      [`ARC-Authentication-Results: i=1; ${results('mx', 'fail')}`],
      ALL('fail'),
    ],
    [
      'Microsoft’s, with passes for other domains',
      [
        main(
          'spf=pass (sender IP is 198.51.100.7) smtp.mailfrom=example.net; dkim=pass header.d=example.com;dmarc=none action=none header.from=example.org;compauth=fail reason=001',
        ),
      ],
      'SPF pass for example.net (not From’s domain), DKIM pass for example.com (not From’s domain), DMARC none, compauth fail (reason 001)',
    ],
    [
      'signatures of two domains',
      [main('mx; dkim=fail header.d=example.org; dkim=pass header.d=example.net')],
      'SPF not recorded, DKIM fail for example.org and pass for example.net (not From’s domain), DMARC not recorded',
    ],
  ])('%s', async (_, headers, expected) => expect((await said(...headers, ENTRY)).Receiver).toBe(expected));

  test.each([
    [[main('mx; spf=None smtp.pra=a@example.org; spf=Fail smtp.mailfrom=a@example.org')], 'fail'],
    [['Received-SPF: Pass identity=helo', 'Received-SPF: SoftFail identity=mailfrom'], 'softfail'],
    [[main('mx; spf=pass smtp.helo=out.example.net; spf=fail smtp.mailfrom=a@example.org')], 'fail'],
    [[main('mx; spf=pass smtp.helo=example.org'), 'Received-SPF: neutral (mx: why)'], 'neutral'],
    [[main('mx; spf=fail smtp.mailfrom=example.org'), 'Received-SPF: pass'], 'fail'],
    [
      ['Received-SPF: Pass (helo) identity=helo; helo=example.org'],
      'not recorded (the HELO name alone: pass)',
    ],
    [
      ['Received-SPF: pass (mx.corp.example: domain of b@example.net designates it)'],
      'pass for example.net (not From’s domain)',
    ],
  ])('SPF is the envelope’s: %j', async (headers, spf) =>
    expect(await said(...headers, ENTRY)).toMatchObject({
      Receiver: expect.stringContaining(`SPF ${spf}, `),
      vouched: [],
    }),
  );

  test('a pass vouches for From’s domain and those under it', async () =>
    expect((await said(main(results('mx', 'pass', 'news.example.org')), ENTRY)).vouched).toEqual([
      'SPF pass',
      'DKIM pass',
      'DMARC pass',
    ]));

  test('Gmail’s stand below its hop, and a forgery only after them', async () => {
    const hop = 'Received: from a.google.com (a.google.com. [198.51.100.7]) by mx.google.com with ESMTPS';
    const forged = main(results('mx.google.com', 'pass'));
    expect(
      await said('Received: by 2002:db8::1 with SMTP', hop, main('mx.google.com; spf=fail'), forged),
    ).toMatchObject({
      Receiver: 'SPF fail, DKIM not recorded, DMARC not recorded',
      Origin: 'a.google.com (198.51.100.7)',
      vouched: [],
    });
  });
});
