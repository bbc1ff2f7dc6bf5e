import { domainOf } from '../../domains.ts';
import { headerValue } from '../../headers.ts';
import { cameFromOutside, headerOf, isOurForward, type Mail } from '../../mails.ts';
import { hostAfterAt, isMailSystem, sendersOf } from '../../senders.ts';
import { type Rule, WEIGHT } from '../rule.ts';

type Fault =
  'has no address' | 'has an address that cannot exist' | 'has a name that stands apart from its address';

/** RFC 5322 §3.4.1, with the letters that RFC 6532 adds. */
const ADDRESS = /^(?:[^\s"(),:;<>@[\\\]]+|"[^"<>]+")@[\p{L}\p{N}._-]*[\p{L}\p{N}]$/u;
/** `Name, <address>` reads as two senders, and checks may look at the wrong one or at none. */
const COMMA_BEFORE_ADDRESS = /,\s*(?:\([^()]*\)\s*)?</;

function faultOf(mail: Mail): Fault | undefined {
  const addresses = mail.from.flatMap(({ address }) => address || []);
  if (!addresses.length) return 'has no address';
  const exists = (address: string) => ADDRESS.test(address) && !!domainOf(mail, hostAfterAt(address));
  // A company's inner servers write to its staff under names that the world does not know.
  if (cameFromOutside(mail) && !addresses.every(exists)) return 'has an address that cannot exist';
  const isSplit =
    mail.from.length > addresses.length && COMMA_BEFORE_ADDRESS.test(headerValue(mail, 'from') ?? '');
  return isSplit ? 'has a name that stands apart from its address' : undefined;
}

/** No mail program writes such a From. It keeps DMARC from finding a domain to check. */
export const malformedSender: Rule<{ fault: Fault; written: string }> = {
  name: 'malformed-sender',
  weight: WEIGHT.strong,

  find(mail) {
    const written = headerValue(mail, 'from');
    if (
      !mail.content ||
      !mail.relays.length ||
      isOurForward(mail) ||
      !written ||
      sendersOf(mail).some(isMailSystem)
    )
      return [];
    const fault = faultOf(mail);
    const shown = mail.from.map(({ name, address }) => (address ? `<${address}>` : name)).join(', ');
    return fault
      ? [{ evidence: { fault, written: shown.slice(0, 100) }, location: headerOf(mail, 'From') }]
      : [];
  },

  describe: ({ fault, written }, quote) => `From ${fault}: ${quote(written)}`,
};
