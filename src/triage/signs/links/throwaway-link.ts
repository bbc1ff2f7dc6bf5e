import { inLinks, isMainLink } from '../../links.ts';
import { cheapEndingOf } from '../../lists/cheap-endings.ts';
import { shortenerOf } from '../../lists/shorteners.ts';
import { sendersOf } from '../../senders.ts';
import { describeHost } from '../../words.ts';
import { type Rule, WEIGHT } from '../rule.ts';

/** A link's domain cost next to nothing, and has no good name to lose. */
export const throwawayLink: Rule<{ host: string; ending: string }> = {
  name: 'throwaway-link',
  weight: WEIGHT.moderate,

  find: inLinks((link, mail) => {
    const { host, domain } = link;
    const ending = cheapEndingOf(host);
    // The sender's own domain has a rule of its own.
    if (!ending || shortenerOf(host) || sendersOf(mail).some((sender) => sender.domain === domain))
      return undefined;
    return isMainLink(mail, link) && { host, ending };
  }),

  describe: ({ host, ending }, quote) =>
    `A link leads to ${quote(describeHost(host))}, under a cheap ending, ${quote(`.${ending}`)}`,
};
