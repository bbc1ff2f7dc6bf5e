import { describe, expect, test } from 'vitest';
import { WEIGHT } from '../../../src/triage/signs/rule.ts';
import { signsOf } from '../../../src/triage/signs/signs.ts';
import { cardUnder, cardWith, ENTRY, results, wordsOf } from '../../support/mails.ts';

const { weak, moderate, strong } = WEIGHT;
const LIST = 'List-Id: <talk.lists.example>';
const NEWSLETTER = 'List-Unsubscribe: <https://shop.example/leave>';
const checked = (outcome, domain = 'shop.example') =>
  `Authentication-Results: ${results('mx.corp.example', outcome, domain)}`;

async function weightsOf(rule, headers, html) {
  const signs = signsOf(await cardWith({ headers: headers.join('\n'), html }));
  return signs.filter((sign) => sign.rule === rule).map(({ weight }) => weight);
}

describe('a false link', () => {
  const SHOP = 'From: Sample Shop <news@shop.example>';
  const [PASSED, UNCHECKED, FAILED] = ['pass', 'none', 'fail'].map((outcome) => [
    checked(outcome),
    ENTRY,
    SHOP,
  ]);
  const [OWN_COUNTER, COUNTER, PAGE] = [
    'click.shop.example/?q=1',
    'u1.mailer.example/ls/click?u=1',
    'odd.example/login',
  ];
  const AT_GATEWAY = [ENTRY, checked('pass').replace(':', '-Original:'), SHOP, NEWSLETTER];
  const TO = 'To: ann@corp.example';

  test.each([
    ['a partner behind the sender’s counter', PASSED, 'partner.example', OWN_COUNTER, []],
    ['the same, with no result', UNCHECKED, 'partner.example', OWN_COUNTER, []],
    ['the same, with From forged', FAILED, 'partner.example', OWN_COUNTER, [moderate]],
    ['a host of ours behind it', PASSED, 'mail.corp.example', OWN_COUNTER, [strong]],
    [
      'the site that From poses as behind it',
      [ENTRY, 'From: Big Bank <a@shop.example>'],
      'bigbank.example',
      OWN_COUNTER,
      [moderate],
    ],
    ['a bank, over the sender’s own page', PASSED, 'bank.example', 'login.shop.example/a', [strong]],
    [
      'the same, which sends on to the bank',
      PASSED,
      'bank.example',
      'shop.example/?next=https://bank.example/',
      [moderate],
    ],
    [
      'a bank, behind a free provider’s counter',
      [checked('pass', 'gmail.com'), ENTRY, 'From: a@gmail.com'],
      'bank.example',
      'r.gmail.com/a',
      [moderate],
    ],
    ['the sender, behind its newsletter’s counter', [...PASSED, NEWSLETTER], 'shop.example', COUNTER, []],
    ['the same, on a gateway’s word', AT_GATEWAY, 'shop.example', COUNTER, [weak]],
    ['the same, with no pass', [...UNCHECKED, NEWSLETTER], 'shop.example', COUNTER, [moderate]],
    ['the sender, over a stranger’s page', PASSED, 'shop.example', PAGE, [moderate]],
    ['the same, with no pass', UNCHECKED, 'shop.example', PAGE, [strong]],
    ['a partner, behind a newsletter’s counter', [...PASSED, NEWSLETTER], 'partner.example', COUNTER, [weak]],
    ['a partner, over a stranger’s page', [...PASSED, NEWSLETTER], 'partner.example', PAGE, [moderate]],
    ['its reader, over the sender’s page', [...PASSED, TO], 'ann@corp.example', 'shop.example/account', []],
    [
      'its reader, behind a newsletter’s counter',
      [...PASSED, TO, NEWSLETTER],
      'ann@corp.example',
      COUNTER,
      [],
    ],
    ['its reader, over a stranger’s page', [...PASSED, TO], 'ann@corp.example', PAGE, [strong]],
  ])('that shows %s', async (_, headers, shown, target, weights) =>
    expect(await weightsOf('misleading-link', headers, `<a href="https://${target}">${shown}</a>`)).toEqual(
      weights,
    ),
  );
});

test.each([
  ['ann@example.org via Talk', [LIST], []],
  ['ann@example.org [talk]', [LIST], []],
  ['ann@example.org', [LIST], [strong]],
  ['ann@example.org (via Sharing)', [], [weak]],
  ['boss@corp.example via Talk', [LIST], [weak]],
  ['boss@corp.example via Talk', [], [moderate]],
])('the name %s, under %j, weighs %j', async (name, headers, weights) =>
  expect(await weightsOf('spoofed-name', [...headers, `From: "${name}" <talk@lists.example>`])).toEqual(
    weights,
  ),
);

test.each([
  ['a@example.org, b@example.net', [strong]],
  ['"Sample, Ann" <a@example.org>', []],
  ['a@example.org, A@example.org', []],
])('From: %s weighs %j as several senders', async (from, weights) =>
  expect(await weightsOf('several-senders', [`From: ${from}`])).toEqual(weights),
);

describe('a failed check', () => {
  const recorded = (value) => `Authentication-Results: ${value}`;
  const SEALED = recorded('dmarc=fail header.from=example.org;compauth=pass reason=130');

  test.each([
    [[recorded('dmarc=pass'), ENTRY], []],
    [[recorded('dmarc=fail'), ENTRY], [strong]],
    [[recorded('dmarc=fail'), ENTRY, LIST], [weak]],
    [[recorded('dmarc=fail'), ENTRY, 'Authentication-Results-Original: gw; dmarc=pass'], [moderate]],
    [[SEALED, ENTRY], [weak]],
    [[recorded('dmarc=fail'), ENTRY, SEALED], [strong]],
    [[recorded('compauth=fail reason=001'), ENTRY], [moderate]],
    [[recorded('compauth=fail reason=601'), ENTRY], [strong]],
  ])('under %j weighs %j', async (headers, weights) =>
    expect(await weightsOf('failed-authentication', [...headers, 'From: a@example.org'])).toEqual(weights),
  );

  test('is told with the ARC seal that Microsoft trusted', async () =>
    expect(wordsOf(await cardUnder(SEALED, ENTRY))).toMatchObject({
      signs: [
        'DMARC failed for example.org, though Microsoft accepted it on a trusted ARC seal (reason 130)',
      ],
      Receiver: expect.stringContaining('DMARC fail, compauth pass (reason 130: a trusted ARC seal)'),
    }));
});
