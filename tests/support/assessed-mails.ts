import { mailWith } from './documents.ts';
import { ENTRY, FROM_COLLEAGUE, results, WHEN } from './mails.ts';

/** A mail with all that an honest one has, so that only what a test adds can raise a sign. */
export function mailOf({
  subject = 'Minutes',
  outcome = 'pass',
  html = '<p>Hello, the minutes follow tomorrow.</p>',
  files = {},
} = {}) {
  const headers = [
    `Authentication-Results: ${results('mx.corp.example', outcome)}`,
    ENTRY,
    'From: Sample Sender <sender@example.org>',
    'To: Sample Colleague <colleague@corp.example>',
    `Subject: ${subject}`,
    `Date: ${WHEN}`,
    'Message-ID: <1234.abcd@example.org>',
  ];
  return mailWith(files, { headers: headers.join('\n'), html });
}

export const HONEST = mailOf();

export const POSSIBLE = mailOf({ subject: 'Agenda', outcome: 'fail' });

export const SCRIPT = '// A sample, which does nothing.';

export const LIKELY = mailOf({
  subject: 'Guide',
  outcome: 'fail',
  html: '<p>Read <a href="https://files.example.net/guide?id=7">the guide</a>.</p>',
  files: { 'guide.pdf.js': SCRIPT },
});

/** As a Report button sends it on. */
export const reported = (mail) => mailWith({ 'in.eml': mail }, { headers: FROM_COLLEAGUE });

export const forwardedInline = () =>
  mailWith({}, { headers: FROM_COLLEAGUE, html: 'Begin forwarded message:<br>From: quoted@example.net' });

export const mailbox = (mails) =>
  mails.map((mail) => `From a@example.org Mon Jan 1 10:00:00 2024\n${mail}\n`).join('');
