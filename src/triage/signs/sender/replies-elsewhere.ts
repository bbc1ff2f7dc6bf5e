import { hasPassForFrom } from '../../authentication.ts';
import { domainOf, firstLabel } from '../../domains.ts';
import { headerValue, isInThread } from '../../headers.ts';
import { linksOf } from '../../links.ts';
import { isBrands } from '../../lists/brands.ts';
import { isFreeMail } from '../../lists/free-mail.ts';
import { isSlipOf } from '../../look-alikes.ts';
import { headerOf, isOurForward, type Mail } from '../../mails.ts';
import { hostAfterAt, sendersOf, writesForAnother } from '../../senders.ts';
import { type Rule, WEIGHT, type Weight } from '../rule.ts';

/** A list takes the replies itself, or puts its own address in From and the author's in Reply-To. */
function isListsDoing(mail: Mail, replyTo: string): boolean {
  const list = headerValue(mail, 'list-post')?.toLowerCase() ?? '';
  const isList = (address: string) => !!address && list.includes(address.toLowerCase());
  return isList(replyTo) || sendersOf(mail).some(({ address }) => isList(address));
}

function isStranger(mail: Mail, host: string): boolean {
  const domain = domainOf(mail, host);
  if (!domain) return false;
  const known = [...sendersOf(mail), ...linksOf(mail)];
  return known.every((one) => firstLabel(one.domain) !== firstLabel(domain));
}

function weightOf(mail: Mail, address: string): Weight {
  const host = hostAfterAt(address);
  if (!isFreeMail(host)) {
    // A name close to the sender's own is meant to be overlooked.
    const label = firstLabel(domainOf(mail, host) ?? host);
    const isClose = sendersOf(mail).some(({ domain }) => isSlipOf(label, firstLabel(domain)));
    return isClose ? WEIGHT.strong : WEIGHT.weak;
  }
  // A service that writes in a user's name sends the replies to that user.
  const isForUser = sendersOf(mail).some((sender) => writesForAnother(sender) || isBrands(sender));
  if (isForUser && hasPassForFrom(mail)) return WEIGHT.weak;
  // In a letter with no link, the reply is all that the sender is after.
  return linksOf(mail).length || isInThread(mail) ? WEIGHT.moderate : WEIGHT.strong;
}

/** A forged or hijacked sender cannot read the replies, so they are sent on to another mailbox. */
export const repliesElsewhere: Rule<{ address: string; isFree: boolean }> = {
  name: 'replies-elsewhere',
  weight: WEIGHT.moderate,

  find(mail) {
    if (isOurForward(mail)) return [];
    const parties = new Set(
      [...mail.from, ...(mail.to ?? []), ...(mail.cc ?? [])].map(({ address }) => address.toLowerCase()),
    );
    const others = mail.replyTo
      .map(({ address }) => address)
      .filter((address) => !parties.has(address.toLowerCase()) && !isListsDoing(mail, address));
    const free = others.find((address) => isFreeMail(hostAfterAt(address)));
    const address = free ?? others.find((address) => isStranger(mail, hostAfterAt(address)));
    if (!address) return [];
    return [
      {
        evidence: { address, isFree: !!free },
        location: headerOf(mail, 'Reply-To'),
        weight: weightOf(mail, address),
      },
    ];
  },

  describe: ({ address, isFree }, quote) =>
    `Replies go to ${isFree ? 'a free mailbox' : 'another domain'}, ${quote(address)}, and not to the sender`,
};
