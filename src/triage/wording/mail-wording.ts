import { collapseSpace } from '../../text/white-space.ts';
import type { Mail } from '../mails.ts';
import { oncePerMail } from '../once-per-mail.ts';
import { sendersOf } from '../senders.ts';
import { toWording } from './phrases.ts';
import { asSeen } from './words.ts';

/** A lure must stand where its reader looks. Further down are quotations and small print. */
const MAX_OPENING = 2500;
/** Up to this many characters, a body is only a note that points to something else. */
const SHORT_TEXT = 300;

/** What a reader sees of the body, in one line. */
export const shownTextOf = oncePerMail(({ content }) =>
  collapseSpace(asSeen(content?.shownText ?? '')).trim(),
);

export const hasHardlyAnyText = (mail: Mail) => !!mail.content && shownTextOf(mail).length <= SHORT_TEXT;

const fileTextOf = (mail: Mail) =>
  mail.fileParts.map(({ part }) => part.text.slice(0, MAX_OPENING)).join(' ');

/** The beginning of the body. A short one leaves the talking to its attachments, so they follow. */
export const openingOf = oncePerMail((mail) => {
  const text = hasHardlyAnyText(mail) ? `${shownTextOf(mail)} ${fileTextOf(mail)}` : shownTextOf(mail);
  return text.slice(0, MAX_OPENING);
});

/** The sender's name, the subject and the opening. */
export const wordingOf = oncePerMail((mail) => {
  const names = sendersOf(mail).map(({ name }) => name);
  return toWording([...names, mail.subject?.slice(0, SHORT_TEXT), openingOf(mail)].join(' . '));
});
