import { cheapEndingOf } from '../../lists/cheap-endings.ts';
import { domainList } from '../../lists/domain-list.ts';
import { inSenders } from '../../senders.ts';
import { describeHost } from '../../words.ts';
import { type Rule, WEIGHT } from '../rule.ts';

/** A trial account can send from here before it has any domain of its own. */
const defaultDomainOf = domainList('onmicrosoft.com firebaseapp.com azurecomm.net mlsender.net');

/** The sender's domain cost nothing or next to nothing, and has no good name to lose. */
export const throwawayDomain: Rule<{ host: string; ending: string; isDefault: boolean }> = {
  name: 'throwaway-domain',
  weight: WEIGHT.moderate,

  find: inSenders(({ host }) => {
    const ending = defaultDomainOf(host) ?? cheapEndingOf(host);
    return ending && { host, ending, isDefault: !!defaultDomainOf(host) };
  }),

  describe({ host, ending, isDefault }, quote) {
    const what = isDefault
      ? 'a name that any trial account gets'
      : `under a cheap ending, ${quote(`.${ending}`)}`;
    return `The sender’s domain, ${quote(describeHost(host))}, is ${what}`;
  },
};
