import { carries } from '../../../observables/carried-names.ts';
import { bodyLinksOf, type Destination, inLinks, isElsewhere } from '../../links.ts';
import { createRecipients } from '../../recipients.ts';
import { describeHost } from '../../words.ts';
import { type Rule, WEIGHT } from '../rule.ts';

const LEAVING = /unsub|opt-?out|abmeld|preferenc|profile|subscription/i;
/** A newsletter's many links all say who clicked. */
const MAX_LINKS = 5;

/** A false sign-in page shows the reader's address already filled in, and takes it from the link. */
export const prefilledLink: Rule<string> = {
  name: 'prefilled-link',
  weight: WEIGHT.moderate,

  find(mail) {
    const address = mail.to?.[0]?.address.toLowerCase() ?? '';
    if (!/.@.+\../.test(address) || bodyLinksOf(mail).length > MAX_LINKS) return [];
    const { areInText } = createRecipients([address]);
    const isPrefilled = ({ url }: Destination) =>
      !LEAVING.test(url) && carries({ type: 'url', value: url }, areInText);
    return inLinks((link) => isElsewhere(link, mail) && isPrefilled(link) && link.host)(mail);
  },

  describe: (host, quote) =>
    `A link hands the recipient’s address to ${quote(describeHost(host))}, which is not the sender’s`,
};
