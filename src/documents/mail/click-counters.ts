import { hostOfDestination, isUnderAny } from '../../text/grammar.ts';
import { targetsOf } from '../../text/wrappers.ts';
import type { MailFacts, MisleadingLink } from '../mail-facts.ts';
import { ownerOf, standsFor } from '../public-suffixes.ts';
import { disownsFrom, vouchesForFrom } from '../results-for-from.ts';
import { bouncesElsewhere, hostOfFirst } from './bulk.ts';
import { LONGEST_NAME } from './headers/mailboxes.ts';

type Headers = Omit<MailFacts, 'misleadingLinks'>;

/** What mail services call the host that counts clicks, with any number after it. */
const COUNTER_HOST =
  /^(?:cli(?:ck|c|que)[\w-]{0,60}|track[\w-]{0,60}|(?:ab|s)?links?|lnk|url|tr?k?|ct|c|r|e|em|el|e?mails?|mailing|go|news(?:letters?)?)[\d-]{0,20}\.[^.]+\./;
/** And what they call the page that does. */
const COUNTER_PATH =
  /^https?:\/\/[^/?#]+(?=\/)[^?#]{0,200}?[/_-](?:cli(?:cks?|c|que)?|track(?:er|ing)?|redir(?:ect)?|c|cl|r|l)\d?(?:[/?_-]|\.\w+\?)./i;

const NOT_A_LETTER = /[^\p{L}\d]/gu;
/** A shorter name turns up in others by chance. */
const SHORTEST_SITE_NAME = 4;

const hostOfTarget = ({ target }: MisleadingLink) => hostOfDestination(target);

const isNamedLikeCounter = (link: MisleadingLink) =>
  !link.isMailto && (COUNTER_HOST.test(hostOfTarget(link)) || COUNTER_PATH.test(link.target));

/** So does a false sign-in page that sends its visitor on afterwards. */
const carriesShown = ({ target, shownHost }: MisleadingLink) =>
  targetsOf(target).some((url) => standsFor(shownHost, hostOfDestination(url)));

const lettersOf = (text = '') =>
  text.slice(0, LONGEST_NAME).normalize('NFKD').toLowerCase().replace(NOT_A_LETTER, '');

/** From's name is that of the site shown, and its address is not: a counter for a partner's link has no such pose. */
function posesAs(shownHost: string, name: string | undefined, sender: string): boolean {
  const site = lettersOf(ownerOf(shownHost).split('.')[0]);
  if (site.length < SHORTEST_SITE_NAME) return false;
  return lettersOf(name).includes(site) && !lettersOf(sender).includes(site);
}

/**
 * Marks what can explain each false text. A sender may count clicks under its own domain, and,
 * once the receiver has vouched for it, through a mail service's host that also serves its own name.
 */
export function explainLinks(found: MisleadingLink[], mail: Headers, ownDomains: string[]): MisleadingLink[] {
  const [sender = '', service = ''] = [mail.from, mail.returnPath].map((mailboxes) =>
    ownerOf(hostOfFirst(mailboxes)),
  );
  const results = mail.resultSets[0]?.results ?? [];
  const hasSender = mail.from.length === 1 && !!sender && !results.some(disownsFrom);
  const isMailing = results.some(vouchesForFrom) && (bouncesElsewhere(mail) || mail.offersUnsubscribe);
  const recipients = new Set([mail.to, mail.cc].flat().map((mailbox) => mailbox?.address.toLowerCase()));

  const leadsTo = (owner: string, link: MisleadingLink) =>
    hasSender && !link.isMailto && ownerOf(hostOfTarget(link)) === owner;
  // A footer's "sent to you@…" leads to the reader's account.
  const isFooter = (link: MisleadingLink) =>
    !!link.shownAddress &&
    recipients.has(link.shownAddress) &&
    (leadsTo(sender, link) || (isMailing && isNamedLikeCounter(link)));

  const links = found
    .filter((link) => !isFooter(link))
    .map(({ tracked: _, ...link }) => ({
      ...link,
      showsSender: (hasSender && ownerOf(link.shownHost) === sender) || undefined,
      isLikeCounter: isNamedLikeCounter(link) || carriesShown(link) || undefined,
    }));
  const serviceHosts = new Set(
    links
      .filter((link) => isMailing && link.showsSender && (link.isLikeCounter || leadsTo(service, link)))
      .map(hostOfTarget),
  );

  function isTracked(link: MisleadingLink): boolean {
    const isAtService = serviceHosts.has(hostOfTarget(link));
    if (link.showsSender) return isAtService;
    if (isUnderAny(link.shownHost, ownDomains) && !mail.ours) return false;
    if (posesAs(link.shownHost, mail.from[0]?.name, sender) && !mail.offersUnsubscribe) return false;
    // With nothing to show that a service is involved, the host may be anyone's.
    return (
      (isAtService && !!service && service !== sender) || (isNamedLikeCounter(link) && leadsTo(sender, link))
    );
  }
  return links.map((link) => (isTracked(link) ? { ...link, tracked: true } : link));
}
