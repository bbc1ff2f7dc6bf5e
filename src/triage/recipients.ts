import { canonical } from '../observables/carried-names.ts';
import { groupBy } from '../observables/groups.ts';
import type { Recipients } from '../observables/holds.ts';

/** An @, or what bounce addresses and gateways write in its place if a domain follows. */
const AT_SIGN = /@|(?:={1,3}|[+*_-])(?=[^\s.@=/&]{1,63}\.)/g;
const ENDS_WORD = /[^a-z\d]|^$/;
/** Between an address and a link's query, or a bounce address's tag, before it. */
const BEFORE_ADDRESS = /[/?#&=]/;
const PLUS_TAG = /\+[^@+]*(?=@)/;

const localPartOf = (address = '') => address.slice(0, address.lastIndexOf('@'));

/** Enough of a domain to rule most text out. */
const startOf = (text: string, from: number) => text.slice(from, from + 3);

export function createRecipients(written: string[]): Recipients {
  const addresses = new Set(written.map(canonical));
  // A mailbox has thousands of recipients, too many to try each on every value.
  const byLocalPart = new Map(
    groupBy([...addresses], localPartOf).map((same) => [localPartOf(same[0]), same]),
  );
  const localLengths = [...new Set([...byLocalPart.keys()].map(({ length }) => length))];
  const domainStarts = new Set([...addresses].map((one) => startOf(one, one.lastIndexOf('@') + 1)));

  /** Whether the @ of one is written at this place as `sign`, after a local part of this length. */
  function isAt(text: string, at: number, sign: string, length: number): boolean {
    const withLocalPart = length <= at && byLocalPart.get(text.slice(at - length, at));
    // `name=example.com` is not `me@example.com`.
    if (!withLocalPart || (sign !== '@' && !ENDS_WORD.test(text.charAt(at - length - 1)))) return false;
    return withLocalPart.some((address) => text.startsWith(address.slice(length + 1), at + sign.length));
  }

  const startsWithOne = (text: string) => isAt(text, text.indexOf('@'), '@', text.indexOf('@'));

  return {
    includes: (value) => addresses.has(canonical(value)),

    areInText: (text) =>
      [...text.matchAll(AT_SIGN)].some(
        ({ 0: sign, index }) =>
          domainStarts.has(startOf(text, index + sign.length)) &&
          localLengths.some((length) => isAt(text, index, sign, length)),
      ),

    areInAddress(value) {
      const address = canonical(value);
      // A forwarder (SRS) writes the first sender as `…=domain=name`.
      const [name, domain] = localPartOf(address).split('=').reverse();
      const forms = [...address.split(BEFORE_ADDRESS), address.replace(PLUS_TAG, ''), `${name}@${domain}`];
      return forms.some(startsWithOne);
    },
  };
}
