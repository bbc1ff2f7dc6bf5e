import { isUnderAny } from '../../../text/grammar.ts';
import { firstLabel } from '../../domains.ts';
import { bodyLinksOf } from '../../links.ts';
import { claimedName, inSenders } from '../../senders.ts';
import { type Rule, WEIGHT } from '../rule.ts';
import { brandClaimedBy } from './borrowed-brand.ts';

const DOMAIN = /^(?:[a-z\d-]+\.)+(?:com|net|org|gov|edu|[a-z]{2})$/;
/** `j.li` is a person. */
const SHORTEST_LABEL = 4;

/** The name is a site's, and the mail neither comes from that site nor leads to it. */
export const domainInName: Rule<{ shown: string; host: string }> = {
  name: 'domain-in-name',
  weight: WEIGHT.moderate,

  find: inSenders((sender, mail) => {
    const shown = claimedName(sender).trim().toLowerCase();
    if (!DOMAIN.test(shown) || firstLabel(shown).length < SHORTEST_LABEL) return undefined;
    if (sender.address.toLowerCase().includes(firstLabel(shown)) || brandClaimedBy(sender)) return undefined;
    return !bodyLinksOf(mail).some(({ host }) => isUnderAny(host, [shown])) && { shown, host: sender.host };
  }),

  describe: ({ shown, host }, quote) => `The name is ${quote(shown)}, and the mail is from ${quote(host)}`,
};
