import { describe, expect, test } from 'vitest';
import { describeRelays } from '../../../src/triage/route.ts';
import { cardUnder, ENTRY, results, wordsOf } from '../../support/mails.ts';

describe('the origin is the first hop from outside, below', () => {
  const RESULTS = `Authentication-Results: ${results('mx.corp.example', 'pass')}`;

  test.each([
    ['a private address', 'from mx.corp.example (10.0.0.1) by box.corp.example'],
    ['a local delivery', 'from mx.example.com ([192.0.2.1]) by box.corp.example with LMTP'],
    ...['UTF8LMTP', 'POP3', 'IMAP', 'local', 'mapi'].map((protocol) => [
      `a delivery by ${protocol}`,
      `from mx.example.com ([192.0.2.1]) by box.corp.example with ${protocol}`,
    ]),
    ...['office365.com', 'office365.us', 'outlook.cn'].map((domain) => [
      `Microsoft’s servers under ${domain}`,
      `from a.${domain} (192.0.2.1) by b.${domain}`,
    ]),
    ['a neighbour over IPv4', 'from a.example.com (192.0.2.1) by b.example.com (192.0.2.2)'],
    ['a server of ours with no address', 'from mx.corp.example by box.example.com'],
    ['a note with no peer', '(qmail 12 invoked from network); 2 Mar 2026 09:00:00 -0000'],
    ['a name of ours that the server looked up', 'from x (mx.corp.example [192.0.2.1]) by box.example.com'],
    ['a neighbour in one network', 'from a.example.com (2001:db8:1::1) by b.example.com (2001:db8:2::2)'],
    [
      'Microsoft’s inner servers',
      'from a.prod.exchangelabs.com (192.0.2.1) by b.prod.outlook.com with HTTPS',
    ],
  ])('%s', async (_, hop) =>
    expect(wordsOf(await cardUnder(`Received: ${hop}`, RESULTS, ENTRY))).toMatchObject({
      Origin: 'out.example.net (198.51.100.7)',
      vouched: ['SPF pass', 'DKIM pass', 'DMARC pass'],
    }),
  );

  test('but not a hoster’s customer, whom SPF was checked for', async () => {
    const hop = 'Received: from vps1.example.com (vps1.example.com [192.0.2.1]) by mx.example.com';
    expect(wordsOf(await cardUnder('Received-SPF: fail', hop, RESULTS, ENTRY))).toMatchObject({
      Origin: 'vps1.example.com (192.0.2.1)',
      vouched: [],
    });
  });
});

test('relays run from the sender, with their times and delays', async () => {
  const card = await cardUnder(
    'Received: from mx.corp.example ([10.0.0.1]) by box.corp.example; 2 Mar 2026 08:59:58 +0000',
    ENTRY,
    'Received: from unknown (HELO pc) (192.0.2.9) by out.example.net; 2 Mar 2026 08:58:30 +0000',
  );
  expect(describeRelays(card, String).map(({ text, remark }) => `${text}: ${remark}`)).toEqual([
    '192.0.2.9, which claimed to be pc → out.example.net: 2026-03-02 08:58:30 UTC, before the origin, so it can be forged',
    'out.example.net (198.51.100.7) → mx.corp.example: 2026-03-02 09:00:00 UTC, after 1 min 30 s, the origin',
    '10.0.0.1, which claimed to be mx.corp.example → box.corp.example: 2026-03-02 08:59:58 UTC, 2 s earlier: the clocks differ',
  ]);
});

test.each([
  ['a stranger in the server’s network', 'from a.example.net (192.0.2.1) by b.example.com (192.0.2.2)'],
  ['a greeting with Microsoft’s name', 'from a.outlook.com (192.0.2.1) by mx.corp.example'],
  ['a stranger at Microsoft’s inner server', 'from a.example.net (192.0.2.1) by b.outlook.com'],
])('%s is the origin', async (_, hop) =>
  expect((await cardUnder(`Received: ${hop}`, ENTRY)).relays.at(-1)).toMatchObject({
    address: '192.0.2.1',
    role: 'origin',
  }),
);

describe('the hop before a gateway', () => {
  const hop = (peer, by) => `Received: from ${peer} (192.0.2.1) by ${by}`;
  const STRANGER = hop('gw.example.net', 'mx.example.com');
  const INSIDE_GATEWAY = 'Received: from a (10.0.0.1) by gw.example.net';

  test.each([
    ['bears our name', [hop('gw.corp.example', 'mx.example.com')], '198.51.100.7'],
    [
      'put its name to results',
      [STRANGER, 'X-Original-Authentication-Results: gw; spf=pass'],
      '198.51.100.7',
    ],
    ['left results with no name', [STRANGER, 'Authentication-Results-Original: spf=pass'], undefined],
    ['is any stranger', ['Authentication-Results: mx; spf=pass', STRANGER], undefined],
    ['greets Gmail with our name', [hop('gw.corp.example', 'mx.google.com')], undefined],
    ['greets Microsoft with our name', [hop('gw.corp.example', 'a.mail.protection.outlook.com')], undefined],
  ])('where the origin %s: %j gives %s', async (_, headers, address) => {
    const { relays } = await cardUnder(...headers, INSIDE_GATEWAY, ENTRY);
    expect(relays.find(({ role }) => role === 'before gateway')?.address).toBe(address);
  });
});

test('a hop is a relay if it names anything', async () => {
  const hops = ['(qmail 12 invoked)', 'by a.example', 'from b.example', 'from [192.0.2.1]'];
  expect((await cardUnder(...hops.map((hop) => `Received: ${hop}`))).relays).toMatchObject([
    { address: '192.0.2.1' },
    { claimed: 'b.example' },
    { by: 'a.example' },
  ]);
});

test('the origin is kept below any number of inner hops', async () => {
  const { relays, relaysLeftOut } = await cardUnder(
    ...Array(110).fill('Received: by box.corp.example'),
    ENTRY,
  );
  expect([relays[0].role, relaysLeftOut]).toEqual(['origin', 10]);
});
