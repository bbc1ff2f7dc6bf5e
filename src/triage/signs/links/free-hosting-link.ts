import { linksOf, weightOfLink } from '../../links.ts';
import { freeHostOf } from '../../lists/free-hosting.ts';
import { type Rule, WEIGHT } from '../rule.ts';

/** Honest senders keep such files in the same places. */
const NO_PAGE = /\.(?:png|jpe?g|gif|pdf|ics|mp[34]|csv)(?:$|\?)/i;

/** A page at a free host costs nothing, and borrows the provider's good name. */
export const freeHostingLink: Rule<string> = {
  name: 'free-hosting-link',
  weight: WEIGHT.strong,

  find(mail) {
    const link = linksOf(mail).find(({ host, url }) => freeHostOf(host) && !NO_PAGE.test(url));
    if (!link) return [];
    return [
      {
        evidence: link.host,
        location: link.location,
        weight: weightOfLink(mail, link),
      },
    ];
  },

  describe: (host, quote) => `A link leads to ${quote(host)}, where anyone can put up a page`,
};
