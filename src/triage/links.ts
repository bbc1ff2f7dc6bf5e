import { isMaskingHost, maskedLink } from '../text/gateways.ts';
import { hostOfDestination, isUnderAny, LINK } from '../text/grammar.ts';
import type { Location } from '../text/location.ts';
import { isPrivateAddress } from '../text/private-address.ts';
import { domainOf, firstLabel } from './domains.ts';
import { isInThread } from './headers.ts';
import { belongsTo, brandsOf } from './lists/brands.ts';
import { isMailService } from './lists/shared-services.ts';
import { bodyOf, type Mail } from './mails.ts';
import { oncePerMail } from './once-per-mail.ts';
import { type Sender, sendersOf } from './senders.ts';
import { WEIGHT, type Weight } from './signs/rule.ts';

/** One address that a click passes through or ends at. */
export interface Destination {
  url: string;
  host: string;
  /** The host's registrable domain where that is known, or else the host. */
  domain: string;
  location: Location;
}

const MAX_LINKS_IN_FILES = 50;

export function toDestination(mail: Mail, url: string, location: Location): Destination {
  const host = hostOfDestination(url);
  return { url, host, domain: domainOf(mail, host) ?? host, location };
}

/** Our own gateway's wrapper and our own hosts are no choice of the sender's. */
const isOutside = ({ url, host }: Destination, { ownDomains }: Mail) =>
  !(isMaskingHost(host) && maskedLink(url)) &&
  !isUnderAny(host, ownDomains) &&
  !isPrivateAddress({ type: 'ip', value: host });

export const bodyLinksOf = oncePerMail((mail): Destination[] => {
  const body = bodyOf(mail);
  return (mail.content?.links ?? [])
    .flatMap(({ urls }) => urls.map((url) => toDestination(mail, url, body)))
    .filter((link) => isOutside(link, mail));
});

/** In attachments and QR codes. */
const fileLinksOf = oncePerMail((mail): Destination[] =>
  mail.fileParts
    .flatMap(({ part, location }) => (part.text.match(LINK) ?? []).map((url) => ({ url, location })))
    .slice(0, MAX_LINKS_IN_FILES)
    .map(({ url, location }) => toDestination(mail, url, location))
    .filter((link) => isOutside(link, mail)),
);

export const linksOf = oncePerMail((mail) => [...bodyLinksOf(mail), ...fileLinksOf(mail)]);

/** A long mail's one link of a kind is a reference among many. Phishing has few links, and needs each. */
export const isMainLink = (mail: Mail, link: Destination) => {
  const links = bodyLinksOf(mail).includes(link) ? bodyLinksOf(mail) : fileLinksOf(mail);
  return links.filter(({ host }) => host === link.host).length * 4 >= links.length;
};

/** The `find` of a rule that looks at each link. One sign says it for all of them. */
export const inLinks =
  <Evidence>(look: (link: Destination, mail: Mail) => Evidence | undefined | false | '') =>
  (mail: Mail) => {
    for (const link of linksOf(mail)) {
      const evidence = look(link, mail);
      if (evidence) return [{ evidence, location: link.location }];
    }
    return [];
  };

/** A lure has one thing to click, and perhaps a way to unsubscribe. A newsletter has dozens. */
const MAX_FEW_LINKS = 6;

export function hasFewLinks(mail: Mail): boolean {
  const { length } = bodyLinksOf(mail);
  return length > 0 && length <= MAX_FEW_LINKS;
}

/** A firm's space at a service drops the hyphens of its name. */
const nameOf = ({ domain }: { domain: string }) => firstLabel(domain).replaceAll('-', '');

/** Not to the sender's name under any ending, nor to its brand. Where a click counter leads is not known. */
export function isElsewhere(link: Destination, mail: Mail): boolean {
  const isOwnedBy = (sender: Sender) =>
    nameOf(sender) === nameOf(link) || brandsOf(sender).some((brand) => belongsTo(brand, link));
  return !sendersOf(mail).some(isOwnedBy) && !isMailService(link.host) && !isMailService(link.domain);
}

export const linksLeadElsewhere = oncePerMail(
  (mail) => hasFewLinks(mail) && bodyLinksOf(mail).every((link) => isElsewhere(link, mail)),
);

/** A link behind words or a picture. A person mostly shares a link as it is. */
export const hasButton = ({ content }: Mail) =>
  !!content?.links.some(({ text }) => !/:\/\/|^www\./.test(text));

/** Of a link that is suspect for where it is: less as one among many, and as a person's reference in a reply. */
export function weightOfLink(mail: Mail, link: Destination): Weight {
  const isReference = isInThread(mail) && !hasButton(mail) && link.location.kind === 'body';
  if (isReference || !isMainLink(mail, link)) return WEIGHT.weak;
  return bodyLinksOf(mail).length > MAX_FEW_LINKS && !hasButton(mail) ? WEIGHT.moderate : WEIGHT.strong;
}
