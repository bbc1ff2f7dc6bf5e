import { expect, test } from 'vitest';
import { WEIGHT } from '../../../../src/triage/signs/rule.ts';
import { pdf } from '../../../support/documents.ts';
import { wordsOf } from '../../../support/mails.ts';
import { link, PROSE, signOf, testRules, triaged } from '../../../support/signs.ts';

const saying = (text, more) => ({ html: `<p>${text}</p>`, ...more });

/** The phrase that each text must be quoted for stands in brackets. */
const lure = (texts, honest) => ({
  raisedBy: texts.map((text) => [saying(text.replace(/[[\]]/g, '')), `“${/\[(.*)\]/.exec(text)[1]}”`]),
  twins: honest.map((text) => saying(text)),
});

const WALLET = 'bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4';
const BILL = 'Your subscription was renewed for $399. To cancel, call';
const FILLER = Array.from({ length: 60 }, (_, number) => `word${number}`).join(' ');
const PICTURE = '<img src="https://example.org/a.png">';

testRules({
  'account-threat': lure(
    [
      'Your [account will be suspended].',
      'Ihr [Konto wurde eingeschränkt].',
      'Your [аccоunt is locked].',
      'お客様の[アカウントを停止]しました。',
    ],
    ['Open an account. Play was suspended.', 'This password reset link will expire soon.'],
  ),
  prize: lure(['[You’ve won] a drill', '[Félicitations] !'], ['You won’t need a ticket.']),
  'crypto-offer': lure(['Join the [airdrop]', '[Connect your wallet] now'], ['I left my wallet at home.']),
  'advance-fee': lure(['You are his [next of kin].'], ['Please review your beneficiaries.']),
  'parcel-fee': lure(
    ['Your [parcel is on hold].', 'Sua [encomenda foi retida].'],
    ['Your parcel was delivered.'],
  ),
  extortion: lure(['[I have hacked your] device.'], ['We held a hackathon.']),
  'miracle-cure': lure(['One [weird trick]'], ['Your prescription is ready.']),
  dating: lure(['[Lonely women] nearby'], ['Carbon dating of the site']),
  gambling: lure(['200 [free spins]'], ['A welcome bonus of 500 miles']),
  'cold-pitch': lure(['I [noticed errors on your website].'], ['Our website has moved.']),
  'affiliate-offer': lure(['Get a [free quote].'], ['Here is the quote that you asked for.']),
  'shared-document': lure(['You have a [new voicemail].'], ['The document is too long.']),
  'payment-request': lure(
    ['[Please buy five gift cards].', 'I need you to [process a wire] today.'],
    ['Buy gift cards in our shop.', 'You can pay by wire transfer.'],
  ),
  'new-bank-details': lure(
    ['[Our bank details have changed].', 'I want to [change my direct deposit].'],
    ['Our bank details are below.', 'Please update your direct deposit.'],
  ),
  'secret-favour': lure(['[Keep it confidential].'], ['This mail is confidential.']),
  'no-name-greeting': lure(['[Dear Customer], hello'], ['Dear Sample, hello']),
  'false-banner': lure(['This [message is from a trusted sender].'], ['Add us to your trusted senders.']),
  urgency: lure(['Reply [within 24 hours].'], ['We are open 24 hours.']),
  fortune: lure(
    ['I will send you [$4,500,000].', 'A sum of [2,5 Millionen Euro]'],
    ['The total is $4,500.00.'],
  ),
  'brand-in-text': {
    raisedBy: [[saying('Hello. © 2026 Microsoft Corporation'), 'It names Microsoft']],
    twins: [saying(link('https://www.microsoft.com/a'), { Subject: 'News from Microsoft' })],
  },
  'contact-elsewhere': {
    raisedBy: [
      [saying('Contact my agent at agent77@gmail.com'), 'agent77@gmail.com'],
      [saying('On WhatsApp: +1 202 555 0100'), 'WhatsApp: +1 202 555 0100'],
    ],
    twins: [saying('This was sent to sample@gmail.com'), saying('Contact help@example.org')],
  },
  'disguised-letters': {
    raisedBy: [
      [{ Subject: '𝐏𝐥𝐞𝐚𝐬𝐞 read' }, 'In the subject, “𝐏𝐥𝐞𝐚𝐬𝐞” is written with mathematical symbols'],
      [
        { From: 'Sаmple <a@example.org>' },
        'In the name, “Sаmple” is written with letters of another alphabet',
      ],
      [saying('Your pa&#8203;ss&#8203;word'), 'invisible characters inside'],
    ],
    twins: [
      { Subject: 'Привет from Αθήνα' },
      saying('Do&shy;nau&shy;dampf&shy;schiff, 5 μsec'),
      saying('Hello &zwnj; &zwnj; &zwnj; there'),
    ],
  },
  'pictures-only': {
    raisedBy: [[{ html: link('https://example.org/', PICTURE) }, 'in pictures, with hardly any text']],
    twins: [
      { html: PICTURE + PROSE },
      { html: 'Hello <img src="https://example.org/a.gif" width="1" height="1">' },
    ],
  },
  'hidden-text': {
    raisedBy: [
      'display: none',
      'font-size:1px',
      'position:absolute;left:-9999px',
      'max-height:0;overflow:hidden',
    ].map((style) => [{ html: `${PROSE}<div style="${style}"><p>${FILLER}</p></div>` }, 'word59']),
    twins: [
      { html: `<div style="display:none">A line for the inbox</div>${PROSE}` },
      { html: `<p>${FILLER}</p><div style="display:none">${FILLER}</div>` },
      { html: `<td style="font-size:0px"><div style="font-size:14px">${FILLER}</div></td>` },
      { html: `<div style="display:none"><span>Preview</div><p>${FILLER}</p>` },
    ],
  },
  'number-to-ring': {
    raisedBy: [
      [saying(`${BILL} +1 (202) 555-0100.`), 'a number to ring about it, +1 (202) 555-0100'],
      [saying(`${BILL} 2O2~555~O1O1`), '2O2~555~O1O1'],
      [saying(`${BILL} 020 7946 0000`), '020 7946 0000'],
      [
        saying('See attached', { files: { 'a.pdf': pdf([[20, 700, `${BILL} 202-555-0102`]]) } }),
        '202-555-0102',
      ],
    ],
    twins: [
      saying('Our invoice is attached. For questions, call +1 202 555 0100.'),
      saying(
        `${BILL} 202-555-0100. ${['order', 'account', 'help'].map((page) => link(`https://example.org/${page}`)).join(' ')}`,
      ),
      saying(`Example: ${BILL} 202-555-0100. ${link('https://example.org/billing')}`),
      saying('To cancel your subscription, contact us with order number 2025550100.'),
    ],
  },
  'wallet-address': {
    raisedBy: [[saying(`Send bitcoin to ${WALLET}.`), WALLET]],
    twins: [
      saying('The bitcoin paper has the MD5 1d56d71ecadf2137be9d8b1d35c6c42a'),
      saying(`Your token is ${WALLET}`),
    ],
  },
});

test('a lure counts for more with each phrase, and from a free mailbox', async () => {
  const weightOf = async (changes) => (await signOf('account-threat', changes)).weight;
  const [one, two] = ['Your account is locked.', 'Your account is locked. Verify your identity.'];
  expect(await weightOf(saying(one))).toBe(WEIGHT.weak);
  expect(await weightOf(saying(two))).toBe(WEIGHT.moderate);
  expect(await weightOf(saying(two, { From: 'sample@gmail.com' }))).toBe(WEIGHT.strong);
});

test('a number to ring and a wallet are among the facts for the ticket', async () => {
  const { mail } = await triaged(saying(`${BILL} +1 (202) 555-0100, or pay in bitcoin: ${WALLET}`));
  expect(wordsOf(mail)).toMatchObject({ 'Number to ring': '+1 (202) 555-0100', Wallet: WALLET });
});
