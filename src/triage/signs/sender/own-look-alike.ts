import { isUnderAny } from '../../../text/grammar.ts';
import { domainOf, firstLabel, isRegistered } from '../../domains.ts';
import { linksOf } from '../../links.ts';
import { freeHostOf } from '../../lists/free-hosting.ts';
import { isSlipOf, skeletonOf } from '../../look-alikes.ts';
import { headerOf, type Mail } from '../../mails.ts';
import { hostAfterAt, sendersOf } from '../../senders.ts';
import { describeHost } from '../../words.ts';
import { type Rule, strongestOf, WEIGHT, type Weight } from '../rule.ts';

interface LookAlike {
  role: 'The sender’s domain' | 'Reply-To’s domain' | 'A link’s host';
  host: string;
  ours: string;
}

/** A shorter name is part of too many others. */
const SHORTEST_NAME = 4;

const looksLike = (text: string, real: string) => skeletonOf(text) === skeletonOf(real);

const asWords = (name: string) => `-${name.split(/[.-]/).map(skeletonOf).join('-')}-`;

const holds = (text: string, name: string) =>
  name.length >= SHORTEST_NAME && asWords(text).includes(asWords(name));

/** How surely a host imitates one domain of ours. */
function likeness(host: string, domain: string, ours: string, isLink: boolean): Weight | undefined {
  const [label, name] = [firstLabel(domain), firstLabel(ours)];
  const front = host.slice(0, -domain.length);
  if (`.${front}`.includes(`.${ours}.`)) return WEIGHT.decisive;
  // The first label of `mail.example.com` is no name of ours.
  if (!isRegistered(ours)) return looksLike(host, ours) || isSlipOf(host, ours) ? WEIGHT.decisive : undefined;
  const isMisspelled =
    looksLike(label, name) || looksLike(label, ours.replaceAll('.', '')) || isSlipOf(label, name);
  if (isMisspelled && label !== name) return WEIGHT.decisive;

  // Our own spaces at services bear our name. A trial account's or a free host's can be anyone's.
  if (!isRegistered(domain) || freeHostOf(host)) {
    const isAnyones = isLink ? !!freeHostOf(host) : label !== name;
    return isAnyones && holds(host, name) ? WEIGHT.weak : undefined;
  }
  // Under another ending or with another word, the name may be a sister company's.
  if (label === name || holds(label, name) || (name.length >= SHORTEST_NAME && isSlipOf(domain, ours)))
    return WEIGHT.strong;
  if (!holds(front, name)) return undefined;
  // Many a service that is not known here gives its customers such a host, but few send from it.
  return isLink ? WEIGHT.weak : WEIGHT.strong;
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
      host: hostAfterAt(address),
      location: replyTo,
    })),
    ...linksOf(mail).map(({ host, location }) => ({
      role: 'A link’s host' as const,
      host,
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
        const weight = likeness(host, domain, ours, role === 'A link’s host');
        return weight ? [{ evidence: { role, host, ours }, location, weight }] : [];
      });
      return strongestOf(found);
    });
  },

  describe: ({ role, host, ours }, quote) =>
    `${role}, ${quote(describeHost(host))}, looks like our ${quote(ours)}`,
};
