import { isInThread } from '../../headers.ts';
import { bodyLinksOf, hasButton, linksLeadElsewhere } from '../../links.ts';
import { isWrittenByUs } from '../../standing.ts';
import { describeHost } from '../../words.ts';
import { type Rule, WEIGHT } from '../rule.ts';

/** A company's mail leads to the company. */
export const linksElsewhere: Rule<string> = {
  name: 'links-elsewhere',
  weight: WEIGHT.weak,

  find(mail) {
    const [first] = bodyLinksOf(mail);
    if (!first || !hasButton(mail) || isInThread(mail) || isWrittenByUs(mail) || !linksLeadElsewhere(mail))
      return [];
    return [{ evidence: first.host, location: first.location }];
  },

  describe: (host, quote) =>
    `No link leads to the sender’s domain: the first goes to ${quote(describeHost(host))}`,
};
