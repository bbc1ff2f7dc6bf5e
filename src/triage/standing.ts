// How far a sender is who it appears to be. This can lessen a sign about wording, which honest senders use too.

import { hasPassForFrom } from './authentication.ts';
import { firstLabel } from './domains.ts';
import { headerValue } from './headers.ts';
import { bodyLinksOf } from './links.ts';
import { isBrands } from './lists/brands.ts';
import { cheapEndingOf } from './lists/cheap-endings.ts';
import { isFreeMail } from './lists/free-mail.ts';
import { isOurForward, type Mail } from './mails.ts';
import { oncePerMail } from './once-per-mail.ts';
import { isMailSystem, type Sender, sendersOf } from './senders.ts';
import { shownTextOf } from './wording/mail-wording.ts';
import { toWords } from './wording/words.ts';

const LINK_OR_ADDRESS = /@|:\/\//;
const SHORTEST_WORD = 4;

const lettersOf = (text: string) => text.toLowerCase().replace(/\W+/g, '');

/** The text without the words that are a link, an address or the domain itself. */
function proseOf(mail: Mail, domain: string): string {
  const isProse = (text: string) => !LINK_OR_ADDRESS.test(text) && !text.includes(domain);
  const text = shownTextOf(mail);
  return isProse(text) ? text : text.split(' ').filter(isProse).join('');
}

/** The display name has a word of the host, or the subject or the text has the domain's name. */
export function namesItsDomain({ name, host, domain }: Sender, mail: Mail): boolean {
  const nameWords = toWords(name).split(' ');
  const hostWords = host.split(/[.-]/).slice(0, -1);
  const isInHost = (word: string) =>
    word.length >= SHORTEST_WORD ? host.includes(word) : hostWords.includes(word);
  const label = firstLabel(domain).replaceAll('-', '');
  const initials = nameWords.map((word) => word[0]).join('');
  if (nameWords.some(isInHost) || initials.includes(label)) return true;
  return lettersOf(`${nameWords.join('')}${mail.subject ?? ''}${proseOf(mail, domain)}`).includes(label);
}

/** A well-known brand wrote it, by the receiver's checks. */
export const isFromRealBrand = (mail: Mail) => hasPassForFrom(mail) && sendersOf(mail).every(isBrands);

/** One of us wrote it. That mailbox may be hijacked, so its links and files still count. */
export const isWrittenByUs = (mail: Mail) => !!mail.ours && !isOurForward(mail);

/** It passed for a domain that bears its name and was not cheap, and it links there. */
export const isFromItsOwnSite = oncePerMail(
  (mail) =>
    hasPassForFrom(mail) &&
    sendersOf(mail).every(
      (sender) =>
        !isFreeMail(sender.host) &&
        !cheapEndingOf(sender.host) &&
        bodyLinksOf(mail).some(({ domain }) => domain === sender.domain) &&
        (isBrands(sender) || namesItsDomain(sender, mail)),
    ),
);

/** A bounce has no envelope sender to check, and quotes other servers' words. */
export const isBounce = (mail: Mail) =>
  sendersOf(mail).some(isMailSystem) &&
  headerValue(mail, 'return-path')?.trim() === '<>' &&
  !bodyLinksOf(mail).length;
