import { hostOfDestination } from '../../text/grammar.ts';
import type { MailFacts, MisleadingLink } from '../mail-facts.ts';
import { ownerOf } from '../public-suffixes.ts';
import { hostOfAddress } from './headers/mailboxes.ts';

type Headers = Pick<MailFacts, 'from' | 'returnPath' | 'resultSets'>;

const hostOfFirst = ([first]: MailFacts['from']) => hostOfAddress(first?.address ?? '');
const hostOfTarget = ({ target }: MisleadingLink) => hostOfDestination(target);

/** The first of those that are equally common. */
function commonest(hosts: string[]): string | undefined {
  const counts = new Map<string, number>();
  for (const host of hosts) counts.set(host, (counts.get(host) ?? 0) + 1);
  return [...counts].sort(([, one], [, other]) => other - one)[0]?.[0];
}

/** From's domain vouches for the mail, and bounces go to a mail service. A hijacked mailbox takes its own bounces. */
export function isBulk({ from, returnPath, resultSets = [] }: Headers): boolean {
  const dmarc = resultSets[0]?.results.filter(({ method }) => method === 'dmarc') ?? [];
  const passed = dmarc.length > 0 && dmarc.every(({ outcome, differs }) => outcome === 'pass' && !differs);
  const bounceHost = hostOfFirst(returnPath);
  const bouncesElsewhere = !!bounceHost && bounceHost !== hostOfFirst(from);
  return passed && from.length === 1 && bouncesElsewhere;
}

/** A mail service sends every link through one host. It is known by the links that show the sender's own domain. */
export function markTracked(links: MisleadingLink[], { from, returnPath }: Headers): MisleadingLink[] {
  const [sender, service] = [from, returnPath].map((mailboxes) => ownerOf(hostOfFirst(mailboxes)));
  const showingSender = links.filter(({ shownHost }) => ownerOf(shownHost) === sender);
  const atService = showingSender.filter((link) => ownerOf(hostOfTarget(link)) === service);
  const tracker = commonest((atService.length ? atService : showingSender).map(hostOfTarget));
  // With nothing to show that a service is involved, the host may be anyone's, and only the sender's name is excused.
  const hasService = service !== sender;
  const isTracked = (link: MisleadingLink) =>
    hostOfTarget(link) === tracker && (hasService || ownerOf(link.shownHost) === sender);
  return links.map((link) => (isTracked(link) ? { ...link, tracked: true } : link));
}
