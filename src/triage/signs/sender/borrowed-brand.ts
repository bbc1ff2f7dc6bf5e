import { hasPassForFrom } from '../../authentication.ts';
import { firstLabel } from '../../domains.ts';
import { bodyLinksOf, hasFewLinks } from '../../links.ts';
import { type Brand, belongsTo, brandAmong } from '../../lists/brands.ts';
import { FILLER_WORDS, OFFICE_WORDS } from '../../lists/company-words.ts';
import { isFreeMail } from '../../lists/free-mail.ts';
import type { Mail } from '../../mails.ts';
import { claimedName, isMailSystem, type Sender, sendersOf } from '../../senders.ts';
import { toWords } from '../../wording/words.ts';
import { describeHost } from '../../words.ts';
import { type Rule, WEIGHT } from '../rule.ts';
import { heldBy } from './brand-look-alike.ts';

/** The brand that a sender's name claims, if the address is not that brand's. */
export function brandClaimedBy(sender: Sender): Brand | undefined {
  // Every Exchange server sends its bounces under this name.
  if (isMailSystem(sender) && sender.name === 'Microsoft Outlook') return undefined;
  // With no name, a mail program shows the address.
  const named = brandAmong(toWords(claimedName(sender) || sender.localPart).split(' '));
  if (!named || belongsTo(named.brand, sender)) return undefined;
  const { brand, otherWords } = named;
  const isWholeName = otherWords.every((word) => OFFICE_WORDS.has(word) || FILLER_WORDS.has(word));
  if (brand.isAmbiguous && !isWholeName) return undefined;
  // "Amazon Benefits at Fidelity", from fidelity.com, says who it is.
  const namesItself = !isFreeMail(sender.host) && otherWords.includes(firstLabel(sender.domain));
  return namesItself && !isWholeName ? undefined : brand;
}

/** Brands have services send for them, in mail that has many links, or mostly the brand's. */
function mayBeService(mail: Mail, brand: Brand): boolean {
  const links = bodyLinksOf(mail);
  if (links.length && !hasFewLinks(mail) && mail.offersUnsubscribe) return true;
  return links.filter((link) => belongsTo(brand, link)).length * 2 > links.length;
}

function weightOf(mail: Mail, sender: Sender, brand: Brand) {
  // A domain that holds the brand's name may be one more of the brand's, and has a sign of its own.
  const holdsName = heldBy(firstLabel(sender.domain)) === brand;
  if (holdsName && hasPassForFrom(mail)) return WEIGHT.weak;
  return mayBeService(mail, brand) ? WEIGHT.moderate : WEIGHT.strong;
}

/** The name is a well-known brand's, and the address is not. */
export const borrowedBrand: Rule<{ brand: string; host: string }> = {
  name: 'borrowed-brand',
  weight: WEIGHT.strong,

  find: (mail) =>
    sendersOf(mail).flatMap((sender) => {
      const brand = brandClaimedBy(sender);
      if (!brand) return [];
      const weight = weightOf(mail, sender, brand);
      return { evidence: { brand: brand.name, host: sender.host }, location: sender.location, weight };
    }),

  describe: ({ brand, host }, quote) =>
    `The name says ${brand}, and the mail is from ${host ? quote(describeHost(host)) : 'no address'}`,
};
