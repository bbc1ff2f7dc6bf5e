// Mails that cost what reported ones cost: about 40 kB, a quarter of it headers, and the rest mostly HTML.

import { png } from './qr.ts';
import { createRandom, createValues } from './reports/values.ts';

/** Every so many mails, one is a copy of a campaign's, sent to another recipient. */
const COPY_EVERY = 4;
/** Of this many mails in a row, those that are copies belong to one campaign. */
const CAMPAIGN_SPAN = 40;
/** Keeps the seeds of the campaigns apart from those of the single mails. */
const FIRST_CAMPAIGN_SEED = 1e9;
const FIRST_DELIVERY_SEED = 2e9;
const START = Date.UTC(2026, 2, 2, 7);

const WORDS =
  `a about after all and any are at be because before café can customer day details do find for from has have
  here if in information is it’s latest month more new next not now of offer on or order our please read service
  soon team terms thank that the this time to today us view was we week when will with you your`.split(/\s+/);
const SUBJECTS = [
  'Your account will be suspended',
  'Your parcel is waiting',
  'Invoice overdue',
  'Congratulations, you have won',
  'A document was shared with you',
  'This week’s offers',
  'Notes from the meeting',
];
const OPENINGS = [
  'Dear customer, we noticed unusual activity. Verify your account within 24 hours.',
  'We could not deliver your parcel. Pay the shipping fee to schedule a new delivery.',
  'You have been selected. Claim your prize before it expires.',
  'Here is what is new this month.',
];
const SENDER_NAMES = ['Sample Bank', 'Sample Support', 'Sample Parcels', 'Sample Shop', 'Sample Sender'];
const DECLARATIONS =
  `margin:0 auto|padding:12px 24px|border:0|border-collapse:collapse|color:#333333|background-color:#f4f4f4|width:100%
  font-size:14px|line-height:1.5|font-family:'Segoe UI',Helvetica,Arial,sans-serif|text-align:left|max-width:600px
  mso-table-lspace:0pt|-webkit-text-size-adjust:100%|vertical-align:top|border-radius:4px`.split(/\||\n\s*/);
const FILTER_HEADERS =
  `ExpirationStartTimeReason ExpirationInterval ExpirationIntervalReason Network-Message-Id MessageDirectionality AuthAs
  OriginalArrivalTime FromEntityHeader Transport-EndToEndLatency Processed-By-BccFoldering TrafficTypeDiagnostic
  PublicTrafficType UserLastLogonTime Filtering-Correlation-Id EOPDirect RMS-PersistedConsumerOrg CrossTenant-Id
  CrossTenant-AuthAs CrossTenant-Network-Message-Id TransportHeadersStamped IncomingHeaderCount AttributedMessage
  TenantAttributedMessage Mailbox-Delivery SenderADCheck AntiSpam-Relay RoutingRule Campaign Priority Category
  Queue-Id Scan-Id Policy Session Region Tracking Batch`.split(/\s+/);

const wrapped = (text, width, lineBreak) => text.match(new RegExp(`.{1,${width}}`, 'g')).join(lineBreak);
const base64 = (content) => wrapped(Buffer.from(content).toString('base64'), 76, '\n');

function quotedPrintable(text) {
  const escaped = text.replace(/[^\n -<>-~]/gu, (sign) => encodeURIComponent(sign).replaceAll('%', '='));
  return escaped.replace(/.{72}(?:[^=\n]{2})?(?<!=.?)(?=.)/g, '$&=\n');
}

function createMakers(seed) {
  const random = createRandom(seed);
  const { between, pick, some } = random;
  const bytes = (length) => Buffer.from(Array.from({ length }, () => between(0, 255)));
  const hex = (length) => bytes(length).toString('hex');
  return {
    ...random,
    ...createValues(random),
    bytes,
    hex,
    guid: () => [4, 2, 2, 2, 6].map(hex).join('-'),
    noise: (length) => wrapped(bytes(length).toString('base64'), 76, '\n\t'),
    sentence: () => `${some(5, 16, () => pick(WORDS)).join(' ')}.`,
    style: () => some(2, 7, () => pick(DECLARATIONS)).join(';'),
  };
}

/** A mail has many links, and few places that they lead to. */
function targetsOf({ some, chance, host, hex, bytes }) {
  const site = host();
  return some(2, 6, () => {
    if (chance(0.15)) return `https://${host()}/out?url=${encodeURIComponent(`https://${site}/${hex(4)}`)}`;
    if (chance(0.3)) return `https://${site}/ls/click?upn=${bytes(120).toString('base64url')}`;
    return `https://${site}/${hex(3)}/index.php?id=${hex(6)}&amp;utm_source=mail`;
  });
}

function pageOf(make, opening, targets) {
  const { between, chance, pick, some, host, hex, sentence, style } = make;
  const pictures = `https://${host()}/${hex(4)}`;
  const row = (content) =>
    `<tr>\n  <td align="center" class="column-${between(1, 9)}" style="${style()}">
    <table role="presentation" width="100%" cellpadding="0" cellspacing="0" border="0" style="${style()}">
      <tr><td valign="top" style="${style()}">${content}</td></tr>\n    </table>\n  </td>\n</tr>`;
  const paragraph = () => `<p style="${style()}"><span>${sentence()}</span>&nbsp;<b>${pick(WORDS)}</b></p>`;
  const label = () =>
    chance(0.2) ? `<img src="${pictures}/${between(1, 3)}.png" width="560" alt="">` : pick(WORDS);
  const link = () => `<a href="${pick(targets)}" target="_blank" style="${style()}">${label()}</a>`;
  const rules = some(10, 60, (index) => `.column-${index} { ${style()} }`);
  const rows = [
    row(`<h1>${opening}</h1>`),
    ...some(5, 30, () => row(chance(0.6) ? paragraph() + link() : link())),
    ...some(0, 10, () => row(paragraph())),
  ];
  return `<!DOCTYPE html>\n<html xmlns="http://schemas.example.org/xhtml"><head><meta charset="utf-8">
<!--[if mso]><xml><o:OfficeDocumentSettings><o:AllowPNG/></o:OfficeDocumentSettings></xml><![endif]-->
<style>\n${rules.join('\n')}\n</style></head>\n<body style="${style()}">
<div style="display:none">${sentence()}</div>\n<table>\n${rows.join('\n')}\n</table></body></html>`;
}

function textPart(type, text, isBase64) {
  const [encoding, encode] = isBase64 ? ['base64', base64] : ['quoted-printable', quotedPrintable];
  return `Content-Type: ${type}; charset=utf-8\nContent-Transfer-Encoding: ${encoding}\n\n${encode(text)}`;
}

function filePart({ between, chance, hex, host, sentence, some }) {
  const shades = () => Array.from({ length: 80 }, () => Array.from({ length: 160 }, () => between(160, 255)));
  const page = () => `<html><p>${some(40, 90, sentence).join(' ')}<form action="https://${host()}/"></html>`;
  const [type, name, content] = chance(0.6)
    ? ['image/png', `${hex(3)}.png`, png(shades())]
    : ['text/html', `statement-${hex(2)}.html`, page()];
  return `Content-Type: ${type}\nContent-Disposition: attachment; filename="${name}"
Content-Transfer-Encoding: base64\n\n${base64(content)}`;
}

function multipart(subtype, boundary, parts) {
  const body = parts.map((part) => `--${boundary}\n${part}\n`).join('');
  return `Content-Type: multipart/${subtype}; boundary="${boundary}"\n\n${body}--${boundary}--`;
}

/** What the copies of a campaign have in common. `content` begins with its own MIME headers. */
function messageOf(make) {
  const { chance, pick, some, host, hex, ip, sentence } = make;
  const opening = pick(OPENINGS);
  const targets = targetsOf(make);
  let content = textPart('text/html', pageOf(make, opening, targets), chance(0.3));
  if (chance(0.35)) {
    const plain = [opening, ...some(5, 20, sentence), targets[0].replace('&amp;', '&')].join('\n');
    content = multipart('alternative', hex(12), [textPart('text/plain', plain, false), content]);
  }
  if (chance(0.1)) content = multipart('mixed', hex(12), [content, filePart(make)]);
  return {
    content,
    domain: host(),
    origin: ip(),
    name: pick(SENDER_NAMES),
    subject: pick(SUBJECTS),
    outcome: pick(['pass', 'pass', 'none', 'fail']),
  };
}

function headersOf({ domain, origin, name, subject, outcome }, number) {
  const { between, pick, some, hex, guid, noise } = createMakers(FIRST_DELIVERY_SEED + number);
  const date = new Date(START + number * 20_000).toUTCString().replace('GMT', '+0000');
  const server = () => `MBX${between(1, 4)}.prod.mail.corp.example (2001:db8:10::${between(1, 4)})`;
  const received = (from, by) =>
    `Received: from ${from}\n by ${by} with Microsoft SMTP Server (version=TLS1_2,
 cipher=TLS_ECDHE_RSA_WITH_AES_256_GCM_SHA384) id 15.20.${between(6000, 9000)}.${between(10, 40)}; ${date}`;
  const note = () => pick([guid, guid, () => between(0, 9), () => 'Anonymous', () => date])();
  const title = `${subject} ${between(1000, 99_999)}`;
  return [
    ...some(3, 5, () => received(server(), server())),
    `Authentication-Results: mx.corp.example; spf=${outcome} (sender IP is ${origin})\n smtp.mailfrom=${domain};
 dkim=${outcome} header.d=${domain};\n dmarc=${outcome} action=none header.from=${domain}`,
    `Received-SPF: ${outcome} (mx.corp.example: domain of ${domain})\n client-ip=${origin}; helo=out.${domain};`,
    received(`out.${domain} (${origin})`, 'mx.corp.example (192.0.2.25)'),
    `DKIM-Signature: v=1; a=rsa-sha256; c=relaxed/relaxed; d=${domain}; s=s1;
\th=From:To:Subject:Date:Message-ID; bh=${noise(32)};\n\tb=${noise(256)}`,
    `From: "${name}" <notice@${domain}>`,
    `To: sample.user${between(1, 300)}@corp.example`,
    `Subject: =?UTF-8?B?${Buffer.from(title).toString('base64')}?=`,
    `Date: ${date}`,
    `Message-ID: <${guid()}@${domain}>`,
    `Return-Path: bounce@${domain}`,
    `X-IncomingTopHeaderMarker: OriginalChecksum:${hex(32).toUpperCase()};SizeAsReceived:${between(500, 2000)}`,
    `X-Sender-IP: ${origin}`,
    ...FILTER_HEADERS.slice(between(0, 14)).map((header) => `X-MS-Exchange-${header}: ${note()}`),
    `X-Microsoft-Antispam: BCL:${between(0, 8)};ARA:${some(8, 16, () => between(1e6, 1e9)).join('|')};`,
    `X-Message-Info:\n\t${noise(150)}`,
    `X-Microsoft-Antispam-Message-Info:\n\t${some(50, 110, () => `=?utf-8?B?${btoa(noise(33))}?=`).join('\n ')}`,
    'MIME-Version: 1.0',
  ];
}

/** One number always gives one mail. All were received by `corp.example`, and all names in them are reserved ones. */
export function realisticMail(number) {
  const isCopy = number % COPY_EVERY === COPY_EVERY - 1;
  const seed = isCopy ? FIRST_CAMPAIGN_SEED + Math.floor(number / CAMPAIGN_SPAN) : number;
  const message = messageOf(createMakers(seed));
  return [...headersOf(message, number), message.content, ''].join('\n').replaceAll('\n', '\r\n');
}

export const mbox = (mails) =>
  mails.map((mail) => `From reports@corp.example Mon Mar  2 10:00:00 2026\r\n${mail}\r\n`).join('');
