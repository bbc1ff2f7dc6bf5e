import { groupBy } from '../../observables/groups.ts';
import { listed } from '../../observables/words.ts';
import { hostOfDestination } from '../../text/grammar.ts';
import type { Quote } from '../../text/reveal.ts';
import { bodyOf, type Mail } from '../mails.ts';
import { describeHost } from '../words.ts';
import { type Rule, WEIGHT } from './rule.ts';

/** A mail's misleading links to one host. They are grouped, since a click counter serves every link of a newsletter. */
interface LinksToHost {
  host: string;
  count: number;
  shownHosts: string[];
  firstTarget: string;
  isTracker: boolean;
}

const MAX_SHOWN_HOSTS = 3;

export function misleadingLinksByHost({ misleadingLinks, enclosedBy }: Mail): LinksToHost[] {
  return groupBy(misleadingLinks, ({ target }) => hostOfDestination(target)).map((links) => {
    const firstTarget = links[0]?.target ?? '';
    return {
      host: hostOfDestination(firstTarget),
      count: links.length,
      shownHosts: [...new Set(links.map(({ shownHost }) => shownHost))],
      firstTarget,
      // Whoever attaches a mail can write its DMARC pass.
      isTracker: links.every(({ tracked }) => tracked) && !enclosedBy,
    };
  });
}

export const describeHosts = (hosts: string[], quote: Quote) =>
  listed(
    hosts.map((host) => quote(describeHost(host))),
    MAX_SHOWN_HOSTS,
  );

/** A link's text names one host, and the link leads to another. */
export const misleadingLink: Rule<LinksToHost> = {
  name: 'misleading-link',
  weight: WEIGHT.strong,

  find: (mail) =>
    misleadingLinksByHost(mail)
      .filter(({ isTracker }) => !isTracker)
      .map((evidence) => ({ evidence, location: bodyOf(mail) })),

  describe({ count, shownHosts, host }, quote) {
    const [shown, target] = [describeHosts(shownHosts, quote), describeHosts([host], quote)];
    return count === 1
      ? `A link shows ${shown} and leads to ${target}`
      : `${count} links show ${shown} and lead to ${target}`;
  },
};
