import { hostOfDestination, isUnderAny } from '../../../text/grammar.ts';
import { domainOf, firstLabel } from '../../domains.ts';
import { linksOf } from '../../links.ts';
import { freeHostOf } from '../../lists/free-hosting.ts';
import { isSlipOf, skeletonOf } from '../../look-alikes.ts';
import { headerOf, type Mail } from '../../mails.ts';
import { hostOfAddress, sendersOf } from '../../senders.ts';
import { describeHost } from '../../words.ts';
import { type Rule, WEIGHT, type Weight } from '../rule.ts';

interface LookAlike {
  role: 'The sender’s domain' | 'Reply-To’s domain' | 'A link’s host';
  host: string;
  ours: string;
}

/** A shorter name is part of too many others. */
const SHORTEST_NAME = 4;

/** Under an ending, and not under a service's domain as `corp.sharepoint.com` is. */
const REGISTERED = /^[^.]+\.(?:[a-z]{2,3}\.[a-z]{2}|[^.]+)$/;

/** How surely a host imitates one domain of ours. */
function likeness(host: string, domain: string, ours: string): Weight | undefined {
  // Our own spaces at services bear our name. At a free host, anyone's can.
  if (!REGISTERED.test(domain) && !freeHostOf(host)) return undefined;
  if (`.${host}`.includes(`.${ours}.`) && !domain.startsWith(ours)) return WEIGHT.decisive;

  const [label, name] = [firstLabel(domain), firstLabel(ours)];
  // Under another ending, the same name may be a sister company's.
  if (label === name) return WEIGHT.strong;
  const looksLike = (text: string, real: string) => skeletonOf(text) === skeletonOf(real);
  if (looksLike(label, name) || looksLike(label, ours.replaceAll('.', ''))) return WEIGHT.decisive;
  if (isSlipOf(label, name)) return WEIGHT.decisive;
  if (name.length < SHORTEST_NAME) return undefined;
  const skeletons = `-${label.split('-').map(skeletonOf).join('-')}-`;
  const holdsName = skeletons.includes(`-${name.split('-').map(skeletonOf).join('-')}-`);
  return holdsName || isSlipOf(domain, ours) ? WEIGHT.strong : undefined;
}

function hostsOf(mail: Mail) {
  const replyTo = headerOf(mail, 'Reply-To');
  return [
    ...sendersOf(mail).map(({ host, location }) => ({
      role: 'The sender’s domain' as const,
      host,
      location,
    })),
    ...mail.replyTo.map(({ address }) => ({
      role: 'Reply-To’s domain' as const,
      host: hostOfAddress(address),
      location: replyTo,
    })),
    ...linksOf(mail).map(({ url, location }) => ({
      role: 'A link’s host' as const,
      host: hostOfDestination(url),
      location,
    })),
  ];
}

/** A domain that was registered to be taken for one of ours. */
export const ownLookAlike: Rule<LookAlike> = {
  name: 'own-look-alike',
  weight: WEIGHT.decisive,

  find(mail) {
    if (!mail.ownDomains.length) return [];
    const distinct = new Map(
      hostsOf(mail)
        .toReversed()
        .map((one) => [one.host, one]),
    );
    const outside = [...distinct.values()].reverse().filter(({ host }) => !isUnderAny(host, mail.ownDomains));
    return outside.flatMap(({ role, host, location }) => {
      const domain = domainOf(mail, host) ?? host;
      const found = mail.ownDomains.flatMap((ours) => {
        const weight = likeness(host, domain, ours);
        return weight ? [{ evidence: { role, host, ours }, location, weight }] : [];
      });
      return found.sort((one, other) => other.weight - one.weight).slice(0, 1);
    });
  },

  describe: ({ role, host, ours }, quote) =>
    `${role}, ${quote(describeHost(host))}, looks like our ${quote(ours)}`,
};
