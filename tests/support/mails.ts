import { locateParts } from '../../src/documents/locations.ts';
import { describeMail, notesOn } from '../../src/triage/describe.ts';
import { mailsIn } from '../../src/triage/mails.ts';
import { describeSign, signsOf } from '../../src/triage/signs/signs.ts';
import { mailWith } from './documents.ts';
import { readRows } from './reading.ts';

const asItIs = (text) => text;

export const cardsOf = async (name, content) =>
  mailsIn(locateParts([(await readRows(name, content)).document]), ['corp.example']);

export const cardWith = async (options, files = {}) => (await cardsOf('m.eml', mailWith(files, options)))[0];

/** From these headers, top down, and a From at example.org. */
export const cardUnder = (...headers) =>
  cardWith({ headers: [...headers, 'From: a@example.org'].join('\n') });

/** The rules whose signs the card has the facts for. The others are tested through `signs.ts`. */
const ON_THE_CARD = [
  'failed-authentication',
  'several-senders',
  'spoofed-name',
  'misleading-link',
  'disguised-file',
];

/** What the card says, by label. `vouched` has the checks that it shows as a pass. */
export function wordsOf(mail) {
  const lines = describeMail(mail, asItIs);
  const said = ({ text, checks, flag }) =>
    [text, checks?.map(({ text }) => text).join(', '), flag].filter(Boolean).join('. ');
  return {
    ...Object.fromEntries(lines.toReversed().map((line) => [line.label, said(line)])),
    remarks: lines.map(({ remark }) => remark).join(' '),
    notes: notesOn(mail, asItIs).join(' '),
    signs: signsOf(mail)
      .filter(({ rule }) => ON_THE_CARD.includes(rule))
      .map((sign) => describeSign(sign, asItIs)),
    vouched: lines.flatMap(({ checks = [] }) =>
      checks.filter(({ tone }) => tone === 'pass').map(({ text }) => text),
    ),
  };
}

export const WHEN = 'Mon, 2 Mar 2026 10:00:00 +0100';

/** The hop where a stranger's mail reaches the sample organization. */
export const ENTRY = `Received: from out.example.net (out.example.net [198.51.100.7])\n\tby mx.corp.example with ESMTPS; ${WHEN}`;

export const results = (server, outcome, domain = 'example.org') =>
  `${server}; spf=${outcome} smtp.mailfrom=${domain};\n dkim=${outcome} header.d=${domain}; dmarc=${outcome} header.from=${domain}`;

/** The headers of a mail that a colleague sent from inside. */
export const FROM_COLLEAGUE = [
  `Authentication-Results: ${results('mx.corp.example', 'pass', 'corp.example')}`,
  `Received: from pc.corp.example (pc.corp.example [10.1.2.3]) by mx.corp.example; ${WHEN}`,
  'From: Sample Colleague <colleague@corp.example>',
].join('\n');

export const PHISH_HEADERS = [
  `Authentication-Results: ${results('mx.corp.example', 'fail')}`,
  ENTRY,
  'From: Sample Bank <bank@example.org>',
  'To: Sample Colleague <colleague@corp.example>',
  'Cc: <other@corp.example>',
  'Subject: Sample notice',
  'Message-ID: <1234.abcd@out.example.net>',
].join('\n');

export const PHISH = mailWith(
  {},
  { headers: PHISH_HEADERS, html: '<p>Go to <a href="https://login.example.net/a">www.example.org</a></p>' },
);

/** As a .msg holds RTF that is not compressed (MS-OXRTFCP §2.1.3.1.1). */
export function uncompressedRtf(rtf) {
  const header = Buffer.alloc(16);
  header.writeUInt32LE(rtf.length + 12, 0);
  header.writeUInt32LE(rtf.length, 4);
  header.write('MELA', 8);
  return Buffer.concat([header, Buffer.from(rtf)]);
}
