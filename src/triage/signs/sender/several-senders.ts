import { headerOf } from '../../mails.ts';
import { type Rule, WEIGHT } from '../rule.ts';

/** With several addresses in From, a server may check one while the mail program shows another. */
export const severalSenders: Rule<{ count: number }> = {
  name: 'several-senders',
  weight: WEIGHT.strong,

  find(mail) {
    const addresses = mail.from.map(({ address }) => address.toLowerCase());
    const count = new Set(addresses.filter((address) => address.includes('@'))).size;
    return count > 1 ? [{ evidence: { count }, location: headerOf(mail, 'From') }] : [];
  },

  describe: ({ count }) => `From has ${count} addresses, and mail programs differ on which they show`,
};
