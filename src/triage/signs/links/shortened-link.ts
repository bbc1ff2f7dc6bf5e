import { linksOf, weightOfLink } from '../../links.ts';
import { shortenerOf } from '../../lists/shorteners.ts';
import { isFromItsOwnSite } from '../../standing.ts';
import { type Rule, WEIGHT } from '../rule.ts';

/** A shortener hides a link's target from the reader and from filters. */
export const shortenedLink: Rule<string> = {
  name: 'shortened-link',
  weight: WEIGHT.strong,

  find(mail) {
    const link = linksOf(mail).find(({ host }) => shortenerOf(host));
    if (!link) return [];
    return [
      {
        evidence: link.host,
        location: link.location,
        weight: isFromItsOwnSite(mail) ? WEIGHT.weak : weightOfLink(mail, link),
      },
    ];
  },

  describe: (host, quote) => `A link hides its target behind a shortener, ${quote(host)}`,
};
