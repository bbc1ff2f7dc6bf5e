import { headersIn } from '../documents/mail-headers.ts';
import type { Mail } from './mails.ts';
import { oncePerMail } from './once-per-mail.ts';

/** From the top down. */
export const headersOf = oncePerMail(({ text }) => (text ? headersIn(text.headers) : []));

const topmostByName = oncePerMail(
  (mail) =>
    new Map(
      headersOf(mail)
        .toReversed()
        .map(({ key, value }) => [key, value]),
    ),
);

/** Of the topmost header with this name, which is in lower case. */
export const headerValue = (mail: Mail, name: string) => topmostByName(mail).get(name);

const REPLY_OR_FORWARD = /^(?:\[[^\]]{1,40}\]\s*){0,3}\p{L}{1,6}\s?[:：]/u;

/** It names the mail that it answers or forwards, and its subject says so too. Spam often has the header alone. */
export function isInThread(mail: Mail): boolean {
  const namesAnother = !!(headerValue(mail, 'in-reply-to') || headerValue(mail, 'references'));
  return namesAnother && (REPLY_OR_FORWARD.test(mail.subject ?? '') || !!mail.isListMail);
}
