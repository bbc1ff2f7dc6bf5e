import { describe, expect, test } from 'vitest';
import { cardUnder, ENTRY, results, wordsOf } from '../../support/mails.ts';

const said = async (...headers) => wordsOf(await cardUnder(...headers));
const main = (value) => `Authentication-Results: ${value}`;
const FORGED = main(results('mx.corp.example', 'pass'));
const NOTHING = 'SPF not recorded, DKIM not recorded, DMARC not recorded';
const ALL = (outcome) => `SPF ${outcome}, DKIM ${outcome}, DMARC ${outcome}`;

describe('a forgery gains no trust', () => {
  const INNER = 'Received: from relay.corp.example (relay.corp.example [10.0.0.1]) by mx.corp.example';
  const posing = (peer) => `Received: from ${peer} by mx.corp.example with ESMTP`;

  test.each([
    ['below the hop, in the receiver’s name', [ENTRY, FORGED]],
    ['above a forged inner hop', [ENTRY, FORGED, INNER]],
    ['above a forged copy of the hop', [ENTRY, FORGED, ENTRY]],
    [
      'as Received-SPF or ARC',
      [ENTRY, 'Received-SPF: pass', `ARC-Authentication-Results: i=1; ${results('mx', 'pass')}`],
    ],
    [
      'under a forged hop of Gmail’s',
      [ENTRY, 'Received: from a (a [192.0.2.1]) by mx.google.com', main(results('mx.google.com', 'pass'))],
    ],
    ['after greeting with our name', [posing('relay.corp.example (unknown [198.51.100.7])'), FORGED, ENTRY]],
    ['after greeting with an inner address', [posing('[10.0.0.1] (unknown [198.51.100.7])'), FORGED, INNER]],
    [
      'after a greeting with syntax in it',
      [posing('unknown (HELO x) (10.0.0.1) (198.51.100.7)'), FORGED, INNER],
    ],
    [
      'with a name that does not lead back',
      [posing('x (relay.corp.example [198.51.100.7] (may be forged))'), FORGED, INNER],
    ],
    [
      'after greeting Microsoft’s door as Microsoft',
      [
        'Received: from a.prod.outlook.com (198.51.100.7) by b.mail.protection.outlook.com (10.0.0.1)',
        FORGED,
        INNER,
      ],
    ],
  ])('%s', async (_, headers) =>
    expect(await said(...headers)).toMatchObject({
      Receiver: NOTHING,
      vouched: [],
      Origin: expect.stringContaining('198.51.100.7'),
    }),
  );

  test('it is shown as the sender’s word where nobody else’s is there', async () =>
    expect(await said(ENTRY, FORGED)).toMatchObject({
      'Sender claims': ALL('pass'),
      remarks: expect.stringContaining('The sender’s own word'),
    }));

  test('a failure in such a place is still a sign', async () =>
    expect((await said(ENTRY, main('mx; dmarc=fail'))).signs).toEqual([
      'DMARC failed, by a header whose writer is not known',
    ]));

  test('it fills no gap of the receiver’s, and is named as left out', async () => {
    const words = await said(main('mx.corp.example; spf=fail'), ENTRY, FORGED);
    expect(words.Receiver).toBe('SPF fail, DKIM not recorded, DMARC not recorded');
    expect(words.remarks).toContain('Left out: 1 more set');
    expect(JSON.stringify(words)).not.toContain('pass');
  });

  test('with no Received header, the topmost results have no known writer', async () => {
    expect(await said(FORGED)).toMatchObject({ Results: ALL('pass'), vouched: [] });
    expect((await said(main('spf=fail'), FORGED, 'Received-SPF: pass')).Results).toBe(
      'SPF fail, DKIM not recorded, DMARC not recorded',
    );
  });
});

describe('behind a gateway', () => {
  const behind = (receiver, gateway) =>
    said(
      main(results('cloud.example.com', receiver)),
      'Received: from gw.corp.example (192.0.2.40) by box.example.com (10.0.0.4)',
      `Authentication-Results-Original: ${results('gw.corp.example', gateway)}`,
      ENTRY,
    );

  test('both sets stand, each with its writer, and both origins', async () =>
    expect(await behind('fail', 'pass')).toMatchObject({
      Receiver: ALL('fail'),
      Gateway: ALL('pass'),
      Origin: '192.0.2.40, which claimed to be gw.corp.example',
      'Before that': 'out.example.net (198.51.100.7)',
      remarks: expect.stringContaining('(gw.corp.example). A sender can forge this'),
      signs: [expect.stringMatching(/^DMARC failed for example.org, though a gateway/)],
      vouched: [],
    }));

  test('a spoof that only the gateway saw is a sign', async () =>
    expect((await behind('pass', 'fail')).signs).toEqual([
      'DMARC failed for example.org, by a gateway’s word',
    ]));

  test('the stamp that Microsoft puts on its customers’ mail is no gateway’s set', async () =>
    expect(
      await said(FORGED, ENTRY, 'Authentication-Results-Original: dkim=none header.d=none;dmarc=none'),
    ).not.toHaveProperty('Gateway'));
});
