import { describe, expect, test } from 'vitest';
import { cardUnder, ENTRY } from '../../../support/mails.ts';

const main = (value) => `Authentication-Results: ${value}`;
const renamed = (value) => `Authentication-Results-Original: ${value}`;
const GMAIL = 'Received: from a (a.example.net [198.51.100.7]) by mx.google.com';
const SES = 'Received: from a (a.example.net [198.51.100.7]) by inbound-smtp.eu-west-1.amazonaws.com';
const FROM_GATEWAY = 'Received: from gw.corp.example (192.0.2.40) by box.example.com';

/** Each set as "writer servers: methods". */
async function setsUnder(headers) {
  const { resultSets } = await cardUnder(...headers);
  const methodsOf = (results) => results.map(({ method }) => method);
  return resultSets.map(({ writer, servers, results }) =>
    [`${[writer, ...servers].join(' ')}:`, ...methodsOf(results)].join(' '),
  );
}

describe('headers join one set', () => {
  test.each([
    ['with no name', [main('spf=fail'), main('dkim=fail')], ['unknown: spf dkim']],
    [
      'by one gateway',
      [ENTRY, renamed('a; spf=fail'), renamed('a; dkim=fail')],
      ['receiver:', 'gateway a: spf dkim'],
    ],
    [
      'by a gateway with no name',
      [ENTRY, renamed('spf=fail'), renamed('dkim=fail')],
      ['receiver:', 'gateway: spf dkim'],
    ],
    ['below Amazon’s hop', [SES, main('amazonses.com; spf=fail')], ['receiver amazonses.com: spf']],
    [
      'above and below Gmail’s hop',
      [main('a; dkim=fail'), GMAIL, renamed('b; dkim=none'), main('mx.google.com; spf=fail')],
      ['receiver a mx.google.com: dkim spf'],
    ],
    ['as a spare, with no other', ['Received-SPF: fail'], ['unknown: spf']],
    ['but for one with no result', [main('a; arc=none'), main('b; spf=fail'), ENTRY], ['receiver b: spf']],
    [
      'with SPF for the HELO name',
      [main('a; spf=pass smtp.helo=a.example; dkim=fail'), ENTRY],
      ['receiver a: spf dkim'],
    ],
  ])('%s', async (_, headers, sets) => expect(await setsUnder(headers)).toEqual(sets));
});

describe('headers stay apart', () => {
  test.each([
    [
      'by two gateways, and a third is left out',
      [ENTRY, renamed('a; spf=fail'), renamed('b; dkim=fail'), renamed('c; dmarc=fail')],
      ['receiver:', 'gateway a: spf', 'gateway b: dkim'],
    ],
    [
      'where a gateway checked twice',
      [ENTRY, renamed('a; dkim=fail'), renamed('a; dkim=pass')],
      ['receiver:', 'gateway a: dkim', 'gateway a: dkim'],
    ],
    [
      'where the receiver’s name checked SPF twice',
      [main('a; spf=fail'), main('a; spf=pass'), ENTRY],
      ['receiver a: spf', 'gateway a: spf'],
    ],
    [
      'where two servers checked DKIM',
      [main('a; dkim=fail'), main('b; dkim=pass'), ENTRY],
      ['receiver a: dkim', 'gateway b: dkim'],
    ],
    ['where one was renamed', [renamed('a; spf=fail'), ENTRY], ['receiver:', 'gateway a: spf']],
    [
      'below the hop from our gateway',
      [FROM_GATEWAY, main('a; spf=fail'), ENTRY],
      ['receiver:', 'gateway a: spf'],
    ],
    ['below Gmail’s hop, under another name', [GMAIL, main('a; spf=pass')], ['receiver:', 'sender a: spf']],
    [
      'below the hop after Gmail’s',
      [GMAIL, ENTRY, main('mx.google.com; spf=pass')],
      ['receiver:', 'sender mx.google.com: spf'],
    ],
    ['as a spare below the hop, which is dropped', [ENTRY, 'Received-SPF: pass'], ['receiver:']],
  ])('%s', async (_, headers, sets) => expect(await setsUnder(headers)).toEqual(sets));
});

test('a set holds 20 results and names at most', async () => {
  const signatures = Array.from({ length: 30 }, (_, index) => `dkim=pass header.d=d${index}.example`);
  const spares = Array.from({ length: 30 }, (_, index) => `Received-SPF: fail (s${index}.example: no)`);
  const [{ results, servers }] = (await cardUnder(main(signatures.join(';')), ...spares, ENTRY)).resultSets;
  expect([results.length, servers.length]).toEqual([20, 20]);
});

describe('an ARC set above the receiver’s hop', () => {
  const arc = (instance, value) => `ARC-Authentication-Results: i=${instance}; ${value}`;
  const OWN = main('mx.corp.example; spf=fail');
  const ALONE = 'receiver mx.corp.example: spf';

  test.each([
    ['is the receiver’s', [arc(2, 'mx.corp.example; dmarc=pass'), OWN], `${ALONE} dmarc`],
    ['is older', [arc(2, 'mx.corp.example; spf=fail'), arc(1, 'mx.corp.example; dmarc=pass'), OWN], ALONE],
    [
      'is older, and stands first',
      [arc(1, 'mx.corp.example; dmarc=pass'), arc(2, 'mx.corp.example; spf=fail'), OWN],
      ALONE,
    ],
    [
      'is older than one with no result',
      [arc(2, 'mx.corp.example; none'), arc(1, 'mx.corp.example; dmarc=pass'), OWN],
      ALONE,
    ],
    ['is another server’s', [arc(1, 'relay.example.net; dmarc=pass'), OWN], ALONE],
    ['is another server’s, and the only one', [arc(1, 'relay.example.net; dmarc=pass')], 'receiver:'],
  ])('fills a gap only if it is the receiver’s: one that %s', async (_, headers, set) =>
    expect(await setsUnder([...headers, ENTRY])).toEqual([set]),
  );
});
