import { isIpv4 } from '../../../text/grammar.ts';
import { isInThread } from '../../headers.ts';
import { inLinks } from '../../links.ts';
import { type Rule, WEIGHT } from '../rule.ts';

/** A server with no name is rented or hijacked for a few days. */
export const ipAddressLink: Rule<string> = {
  name: 'ip-address-link',
  weight: WEIGHT.strong,

  // Engineers talk about their devices by address.
  find: inLinks(({ host }, mail) => (isIpv4(host) || host.startsWith('[')) && !isInThread(mail) && host),

  describe: (host, quote) => `A link leads to a bare IP address, ${quote(host)}`,
};
