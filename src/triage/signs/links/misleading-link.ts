import type { MisleadingLink } from '../../../documents/mail-facts.ts';
import { vouchesForFrom } from '../../../documents/results-for-from.ts';
import { groupBy } from '../../../observables/groups.ts';
import { listed } from '../../../observables/words.ts';
import { hostOfAddress, hostOfDestination, isUnderAny } from '../../../text/grammar.ts';
import type { Quote } from '../../../text/reveal.ts';
import { isFreeMail } from '../../lists/free-mail.ts';
import { shortenerOf } from '../../lists/shorteners.ts';
import { bodyOf, type Mail } from '../../mails.ts';
import { describeHost } from '../../words.ts';
import { type Rule, WEIGHT, type Weight } from '../rule.ts';

/** A mail's misleading links to one host. They are grouped, since a click counter serves every link of a newsletter. */
interface LinksToHost {
  /** For `mailto:` links, the whole address. So are those shown. */
  host: string;
  count: number;
  shownHosts: string[];
  firstTarget: string;
  /** Of the link that is hardest to explain. None if all go through the sender's click counter. */
  weight?: Weight;
}

const MAX_SHOWN_HOSTS = 3;

/** How far the sender speaks for From's domain. */
interface Standing {
  /** Not in an attached mail, whose results anyone can have written, nor at a free provider. */
  isOwner: boolean;
  /** Also by a gateway's word. That can be forged, so it lessens a sign and excuses none. */
  hasPass: boolean;
}

function standingOf({ from, resultSets, enclosedBy }: Mail): Standing {
  const isOwner = !enclosedBy && !isFreeMail(hostOfAddress(from[0]?.address ?? ''));
  const passed = resultSets.some(
    ({ writer, results }) => writer !== 'sender' && results.some(vouchesForFrom),
  );
  return { isOwner, hasPass: isOwner && passed };
}

/** A false text counts for less where it is the sender's own name, and where a click counter may be behind it. */
function weightOf(link: MisleadingLink, mail: Mail, { isOwner, hasPass }: Standing): Weight | undefined {
  if (link.tracked && isOwner) return undefined;
  if (hasPass && link.showsSender)
    return link.isLikeCounter || mail.offersUnsubscribe ? WEIGHT.weak : WEIGHT.moderate;
  if (isUnderAny(link.shownHost, mail.ownDomains) && !mail.ours) return WEIGHT.strong;
  // A shortener's name promises nothing.
  if (hasPass && shortenerOf(link.shownHost)) return WEIGHT.weak;
  const isNewsletter = hasPass && mail.offersUnsubscribe;
  if (link.isLikeCounter) return isNewsletter ? WEIGHT.weak : WEIGHT.moderate;
  return isNewsletter && !link.isMailto ? WEIGHT.moderate : WEIGHT.strong;
}

/** Another mailbox at the host shown is the same firm's, unless anyone can have one there. */
const staysInFirm = ({ isMailto, shownHost, target }: MisleadingLink) =>
  isMailto && target.endsWith(`@${shownHost}`) && !isFreeMail(shownHost);

const shownBy = ({ isMailto, shownAddress, shownHost }: MisleadingLink) =>
  (isMailto && shownAddress) || shownHost;

export function misleadingLinksByHost(mail: Mail): LinksToHost[] {
  const standing = standingOf(mail);
  const misleading = mail.misleadingLinks.filter((link) => !staysInFirm(link));
  return groupBy(misleading, ({ target }) => hostOfDestination(target)).map((links) => {
    const firstTarget = links[0]?.target ?? '';
    const weights = new Set(links.map((link) => weightOf(link, mail, standing)));
    return {
      host: hostOfDestination(firstTarget),
      count: links.length,
      shownHosts: [...new Set(links.map(shownBy))],
      firstTarget,
      weight: [WEIGHT.strong, WEIGHT.moderate, WEIGHT.weak].find((weight) => weights.has(weight)),
    };
  });
}

export const describeHosts = (hosts: string[], quote: Quote) =>
  listed(
    hosts.map((host) => quote(describeHost(host))),
    MAX_SHOWN_HOSTS,
  );

/** A link's text names one host or mail address, and the link leads to another. */
export const misleadingLink: Rule<LinksToHost> = {
  name: 'misleading-link',
  weight: WEIGHT.strong,

  find: (mail) =>
    misleadingLinksByHost(mail)
      .filter(({ weight }) => weight)
      .map((evidence) => ({ evidence, location: bodyOf(mail), weight: evidence.weight })),

  describe({ count, shownHosts, host }, quote) {
    const [shown, target] = [describeHosts(shownHosts, quote), describeHosts([host], quote)];
    return count === 1
      ? `A link shows ${shown} and leads to ${target}`
      : `${count} links show ${shown} and lead to ${target}`;
  },
};
