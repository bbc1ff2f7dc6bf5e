import './newer-javascript.ts';
import { readingOf } from '../../src/cases/reading.ts';
import { readDocument } from '../../src/documents/read.ts';
import { mailWith } from './documents.ts';
import { ENTRY, FROM_COLLEAGUE, results, WHEN } from './mails.ts';

const OWN_DOMAINS = ['corp.example'];

export async function readingOfFiles(files, ownDomains = OWN_DOMAINS) {
  const sources = [];
  for (const [name, content] of Object.entries(files)) {
    const document = await readDocument(name, new Uint8Array(Buffer.from(content)), { ownDomains });
    sources.push({ id: name, name, size: content.length, document });
  }
  return readingOf(sources, ownDomains);
}

/** Letters that differ for each number, since campaigns ignore digits. */
const lettersOf = (number) => [...String(number)].map((digit) => 'bcdfghklmn'[digit]).join('a');

const proseOf = (seed) =>
  Array.from({ length: 20 }, (_, index) => `word${lettersOf(seed * 100 + index)}`).join(' ');

export const link = (href, text = 'Open') => `<a href="${href}">${text}</a>`;

/** A mail that shares nothing with that of another `seed`, but for what is given. */
export function lure(seed, changes = {}) {
  const {
    from = `sender@${lettersOf(seed)}-mail.example.net`,
    to = `user${seed}@corp.example`,
    subject = `Notice ${lettersOf(seed)}`,
    text = proseOf(seed),
    links = [],
    above = '',
    files = {},
    outcome = 'fail',
  } = changes;
  const headers = [
    `Authentication-Results: ${results('mx.corp.example', outcome, /@([^\s>]+)/.exec(from)[1])}`,
    ENTRY,
    `From: ${from}`,
    `To: ${to}`,
    `Subject: ${subject}`,
    `Date: ${WHEN}`,
    `Message-ID: <${seed}.abcd@out.example.net>`,
  ];
  const anchors = links.map((one) => (one.startsWith('<') ? one : link(one))).join(' ');
  return mailWith(files, { headers: headers.join('\n'), html: `${above}<p>${text}</p><p>${anchors}</p>` });
}

const fromColleague = (subject) => `${FROM_COLLEAGUE}\nSubject: ${subject}`;

export const reportOf = (mail) =>
  mailWith({ 'in.eml': mail }, { headers: fromColleague('Is this phishing?') });

const SIGNATURE = `<p>Is this phishing? Sample Colleague, ${link('https://calendly.com/sample/meeting', 'Book a time')}</p>`;

const forwardOf = (seed) =>
  mailWith(
    {},
    {
      headers: fromColleague('Fwd: Please check'),
      html: `${SIGNATURE}Begin forwarded message:<br>From: a@${lettersOf(seed)}.example.net<p>${proseOf(seed)}</p>`,
    },
  );

const NAMES = ['Ann', 'Bob', 'Cem', 'Dee', 'Eve', 'Fay'];
const nameOf = (seed) => NAMES[seed % NAMES.length];
const tokenOf = (seed) => (seed * 2_654_435_761).toString(36).concat('7x');
const siteOf = (seed) => `https://${lettersOf(seed)}-login.example`;
const ownLure = (seed) => `${siteOf(seed)}/verify`;
const PAYSLIP = proseOf(9001);

/** Each makes the copies of one campaign, from any seeds. */
export const COPIES = {
  'an attachment under changing names': (seed) =>
    lure(seed, { files: { [`invoice-${seed}.js`]: '// A sample.' }, links: [ownLure(seed)] }),
  'one link': (seed) => lure(seed, { links: ['https://one.example/account/verify'] }),
  'a token in the query': (seed) => lure(seed, { links: [`https://two.example/login?u=${tokenOf(seed)}`] }),
  'a token in the path': (seed) => lure(seed, { links: [`https://three.example/login/${tokenOf(seed)}`] }),
  'the recipient in the fragment': (seed) =>
    lure(seed, { links: [`https://four.example/a.html#user${seed}@corp.example`] }),
  'a token in the host, with the same wording': (seed) =>
    lure(seed, { text: proseOf(9002), links: [`https://${tokenOf(seed)}.five.example/${tokenOf(seed)}`] }),
  'a full link on a shared host': (seed) =>
    lure(seed, { links: ['https://docs.google.com/forms/d/sample1/view'] }),
  'a short link with a token, and the same wording': (seed) =>
    lure(seed, { text: proseOf(9003), links: [`https://bit.ly/sample#${tokenOf(seed)}`] }),
  'one link among changing footers': (seed) =>
    lure(seed, {
      links: [
        `${siteOf(seed)}/`,
        'https://six.example/pay',
        link(`${siteOf(seed)}/u`, 'Unsubscribe'),
        `https://www.facebook.com/sample${seed}`,
      ],
    }),
  'a number in the subject': (seed) =>
    lure(seed, {
      from: 'billing@seven.example',
      subject: `Invoice INV-${seed} is due`,
      links: [ownLure(seed)],
    }),
  'the recipient’s name in the subject': (seed) =>
    lure(seed, {
      from: 'post@eight.example',
      to: `${nameOf(seed)} Sample <user${seed}@corp.example>`,
      subject: `${nameOf(seed)}, your parcel waits`,
    }),
  'another name in the subject': (seed) =>
    lure(seed, { from: 'pay@nine.example', subject: `Payslip for ${nameOf(seed)}`, text: PAYSLIP }),
  'one name over changing addresses': (seed) =>
    lure(seed, {
      from: `Sample Desk <a@${lettersOf(seed)}.example>`,
      subject: 'Mailbox full',
      text: proseOf(9004),
    }),
  'reported and unreported copies': (seed) =>
    (seed % 2 ? reportOf : String)(lure(seed, { links: ['https://ten.example/reset'] })),
};

const beside = (shared) => (seed) => lure(seed, { links: [shared, ownLure(seed)] });
const only = (shared) => (seed) => lure(seed, { links: [shared] });

/** Each makes mails that have something in common, and are unrelated. */
export const UNRELATED = {
  'a shared host': (seed) =>
    lure(seed, { text: proseOf(9005), links: [`https://docs.google.com/forms/d/${tokenOf(seed)}/view`] }),
  'a shared host’s page that the query fills': (seed) =>
    lure(seed, { text: proseOf(9006), links: [`https://drive.google.com/open?id=${tokenOf(seed)}`] }),
  'a shortener': (seed) => lure(seed, { links: [`https://bit.ly/${tokenOf(seed)}`] }),
  'tenants of one host': (seed) =>
    lure(seed, { text: proseOf(9007), links: [`https://${lettersOf(seed)}.pages.dev/login`] }),
  'a click counter': (seed) => lure(seed, { links: [`https://news.example/ls/click?upn=${tokenOf(seed)}`] }),
  'our own site': only('https://intranet.corp.example/security'),
  'a social site': only('https://www.facebook.com/sample'),
  'a brand’s real site': only('https://www.paypal.com/help/contact'),
  'an unlisted firm’s front page': only('https://www.sample-bank.example/'),
  'an unlisted firm’s page beside each lure': beside('https://www.sample-shop.example/help/security'),
  'an unsubscribe link': only(link('https://lists.example/u/1', 'Unsubscribe')),
  'a privacy page': only('https://firm.example/privacy'),
  'Microsoft’s banner': only('https://aka.ms/LearnAboutSenderIdentification'),
  'a gateway’s banner': (seed) =>
    lure(seed, {
      above: `<p>This mail came from outside. ${link('https://gateway.example/about', 'Read more')}</p>`,
    }),
  'a logo': (seed) =>
    lure(seed, { files: { 'image001.png': Buffer.from('89504e470d0a1a0a0000000d', 'hex') } }),
  'an empty attachment': (seed) => lure(seed, { files: { 'a.dat': '' } }),
  'boilerplate attachments': (seed) =>
    lure(seed, { files: { 'Terms.html': '<p>Sample terms</p>', 'removed.txt': 'A file was removed.' } }),
  'a sender’s signature': (seed) =>
    lure(seed, { from: 'ann@partner.example', outcome: 'pass', links: ['https://partner.example/team/ann'] }),
  'a tracker that replies cite': (seed) =>
    `In-Reply-To: <${seed}@example.net>\n${lure(seed, {
      subject: `Re: ${lettersOf(seed)}`,
      links: [`https://bugs.example/show?id=${seed}`],
    })}`,
  'a subject': (seed) => lure(seed, { subject: 'Your invoice is due' }),
  'a sender': (seed) => lure(seed, { from: 'noreply@service.example' }),
  'a colleague’s reports': (seed) => reportOf(lure(seed)),
  'a colleague’s forwards': forwardOf,
};

/** Five mails of every kind above in one mailbox, each with the campaign that it is truly in. */
export function madeUpMailbox() {
  const kinds = [...Object.entries(COPIES), ...Object.entries(UNRELATED)];
  return [0, 1, 2, 3, 4].flatMap((copy) =>
    kinds.map(([kind, make], index) => {
      const seed = 5 * index + copy + 1;
      return { name: `${seed}.eml`, content: make(seed), truth: kind in COPIES ? kind : seed };
    }),
  );
}
