import { expect, test } from 'vitest';
import { isSlipOf } from '../../../../src/triage/look-alikes.ts';
import { WEIGHT } from '../../../../src/triage/signs/rule.ts';
import { ownLookAlike } from '../../../../src/triage/signs/sender/own-look-alike.ts';
import { FROM_COLLEAGUE, results } from '../../../support/mails.ts';
import { link, PROSE, signOf, testRules, triaged } from '../../../support/signs.ts';

const from = (From, more) => ({ From, ...more });
const linking = (href) => ({ html: PROSE + link(href) });

testRules({
  'forged-own-domain': {
    raisedBy: [
      [
        from('Boss <boss@corp.example>', { outcome: 'none' }),
        'From is our boss@corp.example, but the mail came from outside',
      ],
      [
        from('it@mail.corp.example', { outcome: 'fail', 'List-Id': '<a.example.net>' }),
        'our it@mail.corp.example',
      ],
      [
        from('boss@corp.example', {
          'Authentication-Results': results('mx.corp.example', 'pass').replace(/; dmarc.*/, ''),
        }),
        'no check passed for our domain',
      ],
      [from('hr@corp.example', { 'Authentication-Results': undefined }), 'our hr@corp.example'],
    ],
    twins: [
      from('boss@corp.example'),
      from('boss@corp.example', { outcome: 'none', Received: /Received: (.*)/.exec(FROM_COLLEAGUE)[1] }),
    ],
  },
  'own-look-alike': {
    raisedBy: [
      [from('boss@c0rp.example'), 'The sender’s domain, c0rp.example, looks like our corp.example'],
      [from('boss@cоrp.example'), 'xn--crp-sed.example'],
      [from('boss@corp.com'), 'corp.com, looks like our'],
      [from('boss@corp-example.com'), 'corp-example.com'],
      [from('boss@corp-payroll.net'), 'corp-payroll.net'],
      [from('boss@corp.secure-docs.example.net'), 'corp.secure-docs.example.net'],
      [from('boss@c0rp.onmicrosoft.com'), 'c0rp.onmicrosoft.com'],
      [from('boss@corp-hr.onmicrosoft.com'), 'corp-hr.onmicrosoft.com'],
      [{ files: { 'a.txt': 'Go to https://login.c0rp.example/a' } }, 'login.c0rp.example'],
      [{ 'Reply-To': 'boss@c0rp.example' }, 'Reply-To’s domain'],
      [linking('https://corp.example.signin.example.net/'), 'A link’s host, corp.example.signin.example.net'],
      [linking('https://corp-login.pages.dev/'), 'corp-login.pages.dev'],
    ],
    twins: [
      from('a@scorpion.example'),
      from('a@mail.corp.example'),
      linking('https://corp.sharepoint.com/a'),
      linking('https://corp.zendesk.com/a'),
    ],
  },
  'own-name': {
    raisedBy: [
      [
        from('Corp Helpdesk <a@example.org>'),
        'speaks for the recipient’s corp.example, and the mail is from example.org',
      ],
      [
        from('"firm.example Server" <a@example.org>', { To: 'b@firm.example' }),
        'the recipient’s firm.example',
      ],
    ],
    twins: [
      from('Corp Helpdesk <it@corp.example>'),
      from('Corp HR <corp@myworkday.com>'),
      from('Gmail Support <a@google.com>', { To: 'b@gmail.com' }),
    ],
  },
  'borrowed-brand': {
    raisedBy: [
      [
        from('Microsoft account team <no-reply@example.org>'),
        'The name says Microsoft, and the mail is from example.org',
      ],
      [from('Pay Pal <a@example.org>'), 'PayPal'],
      [from('Аmazon <a@example.org>'), 'Amazon'],
      [from('Apple ID <a@example.org>'), 'Apple'],
      [from('Netflix <a@netflix.top>'), 'netflix.top'],
      [from('Microsoft <a@outlook.com>'), 'outlook.com'],
      [from('Microsoft <a@tenant.onmicrosoft.com>'), 'tenant.onmicrosoft.com'],
      [from('amazon.co.jp@example.org'), 'Amazon'],
    ],
    twins: [
      from('Microsoft account team <a@accountprotection.microsoft.com>'),
      from('Microsoft Teams <a@teams.mail.microsoft>'),
      from('Amazon <a@amazon.co.jp>'),
      from('Apple Valley School <a@example.org>'),
      from('Microsoft Outlook <postmaster@example.org>'),
      from('Chase Sample <a@example.org>'),
      from('Amazon Benefits at Example <a@example.org>'),
      from('"PayPal via Sample List" <list@example.org>'),
    ],
  },
  'brand-look-alike': {
    raisedBy: [
      [from('a@paypa1.com'), 'paypa1.com looks like PayPal'],
      [from('a@rnicrosoft.com'), 'Microsoft'],
      [from('a@micosoft.com'), 'Microsoft'],
      [linking('https://dhl-parcel.example/'), 'DHL'],
      [linking('https://paypal.com.example.net/'), 'PayPal'],
    ],
    twins: [
      from('a@paypal.de'),
      from('a@finance.com'),
      from('a@groups.example'),
      from('a@amazon.com', linking('https://amazon-jobs.example/')),
      linking('https://www.paypal.com.au/'),
    ],
  },
  'domain-in-name': {
    raisedBy: [
      [
        from('samplebank.com <a@example.org>'),
        'The name is samplebank.com, and the mail is from example.org',
      ],
    ],
    twins: [
      from('Example.org <a@mail.example.org>'),
      from('samplebank.com <a@example.org>', linking('https://www.samplebank.com/')),
    ],
  },
  'free-mailbox-as-company': {
    raisedBy: [
      [from('Billing Department <sample@gmail.com>'), 'from a free mailbox, sample@gmail.com'],
      [from('Sample Trading Ltd <sample@hotmail.fr>'), 'Sample Trading Ltd'],
      [from('Norton <sample@gmail.com>'), 'Norton'],
    ],
    twins: [
      from('Sample Person <sample@gmail.com>'),
      from('Billing Department <a@example.org>'),
      from('Mail Delivery Service <mailer-daemon@googlemail.com>'),
    ],
  },
  'replies-elsewhere': {
    raisedBy: [
      [{ 'Reply-To': 'desk77@gmail.com' }, 'Replies go to a free mailbox, desk77@gmail.com'],
      [from('one@gmail.com', { 'Reply-To': 'other@gmail.com' }), 'other@gmail.com'],
      [
        { 'Reply-To': 'a@other.example', 'List-Post': '<mailto:list@example.net>' },
        'another domain, a@other.example',
      ],
    ],
    twins: [
      from('one@gmail.com', { 'Reply-To': 'One@gmail.com' }),
      { 'Reply-To': 'help@support.example.org' },
      from('Sample via List <list@example.org>', {
        'Reply-To': 'sample@gmail.com',
        'List-Post': '<mailto:list@example.org>',
      }),
    ],
  },
  'malformed-sender': {
    raisedBy: [
      [from('Sample Post <>'), 'From has no address'],
      [from('Sample Post <notice@post>'), 'an address that cannot exist'],
      [from('Sample Post, <notice@example.org>'), 'a name that stands apart from its address'],
    ],
    twins: [
      from('"Post, Sample" <notice@example.org>'),
      from('Post, Sample <notice@example.org>'),
      from('MAILER-DAEMON'),
      from('Mail Delivery System <>'),
      from('a@müller.de'),
    ],
  },
  'machine-made-sender': {
    raisedBy: [
      [from('a7k2m9q@example.org'), 'looks made by a machine: a7k2m9q@example.org'],
      [from('info@xkqjzvw.example'), 'xkqjzvw'],
      [from('notice483920@example.org'), 'notice483920'],
    ],
    twins: [
      'weihnachtsmarkt@example.org',
      'sample1987@example.org',
      'reply+a7k2m9q@example.org',
      'a@mktg.example.org',
      'szczepanski@example.org',
    ].map((address) => from(address)),
  },
  'throwaway-domain': {
    raisedBy: [
      [from('a@sample.cfd'), 'under a cheap ending, .cfd'],
      [from('a@tenant.onmicrosoft.com'), 'a name that any trial account gets'],
    ],
    twins: [from('a@shop.example.org')],
  },
  unauthenticated: {
    raisedBy: [
      [{ outcome: 'none' }, 'No check of the sender passed'],
      [
        { 'Authentication-Results': 'mx.corp.example; spf=pass smtp.mailfrom=example.net' },
        'for other domains than From’s',
      ],
    ],
    twins: [
      {},
      { 'Authentication-Results': undefined },
      { 'Authentication-Results': 'mx.corp.example; dkim=none' },
    ],
  },
  'unnamed-domain': {
    raisedBy: [
      [
        from('Garden Deals <a@zebra.example>', linking('https://zebra.example/a')),
        'The sender’s domain, zebra.example, is not named',
      ],
    ],
    twins: [
      from('Ann Sample <ann.sample@zebra.example>', linking('https://example.net/a')),
      from('Garden Deals <a@stripe.com>', linking('https://pay.stripe.com/a')),
      from('Zebra Garden <a@zebra.example>', linking('https://zebra.example/a')),
      from('Garden Deals <a@zebra.example>', { html: `${link('https://zebra.example/a')} Sent by Zebra` }),
      from('Sample Person <a@zebra.example>', { html: 'See https://example.net/a' }),
    ],
  },
  'decorated-name': {
    raisedBy: [[from('🎁 Your chance! <a@example.org>'), 'dressed up like a subject line']],
    twins: [from('Sample® Club 24 <a@example.org>')],
  },
});

test('a longer domain of ours is also known with one letter changed', async () => {
  for (const label of ['northwnd', 'northwinds', 'nortwhind', 'northwing'])
    expect(isSlipOf(label, 'northwind')).toBe(true);
  for (const label of ['northwind', 'southwind']) expect(isSlipOf(label, 'northwind')).toBe(false);
});

test('the sender that a colleague’s inline forward quotes is the one that is judged', async () => {
  const html =
    '<p>From: PayPal &lt;a@example.net&gt;<br>Sent: Monday<br>To: b@corp.example<br>Subject: Hello</p>';
  const sign = await signOf('borrowed-brand', { From: 'colleague@corp.example', Subject: 'FW: Hello', html });
  expect(sign).toMatchObject({ weight: WEIGHT.strong, evidence: { host: 'example.net' } });
});

test('replies to a domain one letter away from the sender’s are a strong sign', async () => {
  const sign = await signOf(
    'replies-elsewhere',
    from('a@northwind.example', { 'Reply-To': 'a@northwlnd.example' }),
  );
  expect(sign.weight).toBe(WEIGHT.strong);
});

test('a proven domain that holds a brand’s name counts once, not as a false name too', async () => {
  const { assessment } = await triaged(from('Capital One <a@capitalonebooking.example>'));
  expect(assessment).toBe('possible');
});

test('a subdomain among our domains does not make its first label ours', async () => {
  const signsFrom = async (address) => {
    const { mail } = await triaged(from(address));
    return ownLookAlike.find({ ...mail, ownDomains: ['mail.firm.example'] });
  };
  expect(await signsFrom('a@mail.example.org')).toEqual([]);
  expect(await signsFrom('a@mail.f1rm.example')).toHaveLength(1);
});
