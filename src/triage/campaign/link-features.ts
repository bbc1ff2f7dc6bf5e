import type { BodyLink } from '../../documents/mail-content.ts';
import { hasPassForFrom } from '../authentication.ts';
import { isInThread } from '../headers.ts';
import { type Destination, hasButton, linksOf } from '../links.ts';
import { isBrands } from '../lists/brands.ts';
import { type SharedKind, sharedHostOf } from '../lists/shared-hosts.ts';
import { isMailService } from '../lists/shared-services.ts';
import type { Mail } from '../mails.ts';
import { oncePerMail } from '../once-per-mail.ts';
import { sendersOf } from '../senders.ts';
import type { Feature } from './feature.ts';

/** A lure has few links, and a newsletter's first few tell it from another as well as all would. */
const MAX_LINKS = 6;
const MAX_LOOKED_AT = 20;

/** Where anyone can put a lure. On other shared hosts, a link is a citation or part of a footer. */
const HOSTS_LURES: SharedKind[] = ['link shortener', 'hosting service', 'document host', 'mail service'];

const FOOTER_TEXT =
  /unsubscribe|opt.?out|abmelden|désinscri|désabonn|afmelden|descadastr|darse de baja|privacy|datenschutz|terms (?:of|and|&)|imprint|impressum|preferences|contact us|view (?:in|as|online)|learn why|virus-free|report (?:this|as|phish|spam|suspicious)/i;
const FOOTER_PATH =
  /(?:^|[/_.-])(?:unsub\w*|opt-?out|privacy|terms|legal|disclaimer|imprint|impressum|listinfo|preferences)\b|\.(?:png|jpe?g|gif|webp|svg|ico)$/i;

/** A step of a path that can differ from one recipient to the next: a number, an address or a code. */
const TOKEN = /[@%=]|\d.*\d|\d[a-z]|^\d|(?:[a-z][A-Z].*){2}/;
const PAGE_NAME = /^[a-z][a-z._-]{3}/i;
/** What follows the first of these says where the click goes, and nobody but the counter can read it. */
const COUNTER_PATH =
  /\/(?:cli(?:cks?|c|que)|track\w*|redir\w*|li?nk|out|go|url|cl?|rd?|l|t)(?:\.\w+)?(?:\/|$)/i;

const AFTER_HOST = /^\w+:\/\/[^/?#]*([^?#]*)(.*)$/;

type HostUse = 'own' | 'shared' | 'cited';

interface Lead {
  /** The link, without what differs from one recipient to the next. */
  page: string;
  /** The link as far as it tells one lure from another. Absent if it does not. */
  lure?: string;
  /** Absent on a shared host. */
  site?: string;
  isFrontPage: boolean;
}

function useOf(link: Destination): HostUse {
  const kind = sharedHostOf(link.host)?.kind;
  if (kind) return HOSTS_LURES.includes(kind) ? 'shared' : 'cited';
  return isBrands(link) && !isTenant(link) ? 'cited' : 'own';
}

/** A customer's space under a brand's service, such as `example.sharepoint.com`. */
const isTenant = ({ host }: Destination) => /\.(?:sharepoint|force|zendesk)\.com$/.test(host);

function toLead({ url, host, domain }: Destination, use: HostUse): Lead | undefined {
  const [, path = '', rest = ''] = AFTER_HOST.exec(url) ?? [];
  if (use === 'cited' || FOOTER_PATH.test(path)) return undefined;
  const steps = path.split('/').filter(Boolean);
  const isFrontPage = !steps.length && !rest;
  const whole = [host, ...steps].join('/');
  if (use === 'shared') {
    if (!steps.length) return undefined;
    // At `drive.google.com/open?id=1`, the path is everyone's.
    const isNamedByQuery = /[?&](?:res)?id=/i.test(rest) || isMailService(host) || COUNTER_PATH.test(path);
    return { page: isNamedByQuery ? whole + rest : whole, lure: whole + rest, isFrontPage };
  }
  const page = [host, ...steps.map((step) => (TOKEN.test(step) ? '…' : step))].join('/');
  const namesPage = page === whole || steps.some((step) => PAGE_NAME.test(step) && !TOKEN.test(step));
  const hidesTarget = !namesPage || COUNTER_PATH.test(path) || isMailService(domain);
  const lure = hidesTarget ? whole + rest : page;
  return { page, lure: isFrontPage ? undefined : lure, site: domain, isFrontPage };
}

/** The addresses that are not the sender's lure: a footer's, those above the sender's text, and redirects' first steps. */
function passedOver(links: BodyLink[], added: string, written: string): Set<string> {
  const isAdded = (text: string) => !!text && added.includes(text) && !written.includes(text);
  return new Set(
    links.flatMap(({ text, urls }) => (FOOTER_TEXT.test(text) || isAdded(text) ? urls : urls.slice(0, -1))),
  );
}

/** Gives the function that lists the links by which a mail can be tied to another. It remembers each host's kind. */
export function createLinkFeatures(): (mail: Mail, body: { added: string; written: string }) => Feature[] {
  const uses = new Map<string, HostUse>();
  function leadOf(link: Destination): Lead | undefined {
    const use = uses.get(link.host) ?? useOf(link);
    uses.set(link.host, use);
    return toLead(link, use);
  }

  return (mail, { added, written }) => {
    const skipped = passedOver(mail.content?.links.slice(0, MAX_LOOKED_AT) ?? [], added, written);
    const links = linksOf(mail).slice(0, MAX_LOOKED_AT);
    const found = links.flatMap((link) => (skipped.has(link.url) ? [] : (leadOf(link) ?? [])));
    // Beside a link to a page, one to a front page is behind a logo.
    const deep = found.filter(({ isFrontPage }) => !isFrontPage);
    const leads = (deep.length ? deep : found).slice(0, MAX_LINKS);
    const features = leads.map(
      ({ page, site = page }): Feature => ({ kind: 'link', key: site, shown: page }),
    );

    // A firm puts the same links to its own site under all that it sends.
    const ownSite = hasPassForFrom(mail) ? sendersOf(mail)[0]?.domain : undefined;
    const lures = [...new Set(leads.flatMap(({ lure }) => lure ?? []))];
    const lead = leads.find(({ lure, site }) => lure && (!site || site !== ownSite));
    // In a discussion, a link is a reference.
    if (!lead || isInThread(mail) || (mail.isListMail && !hasButton(mail))) return features;
    return [{ kind: 'link', key: lures.sort().join(' '), shown: lead.page, suffices: true }, ...features];
  };
}

/** The links of a mail's footer and banner, and those to brands' sites, with the hosts that only they lead to. */
export const citedLinksOf = oncePerMail((mail): Set<string> => {
  const inFooter = new Set(
    mail.content?.links.flatMap(({ text, urls }) => (FOOTER_TEXT.test(text) ? urls : [])),
  );
  const isCited = (link: Destination) =>
    inFooter.has(link.url) ||
    useOf(link) === 'cited' ||
    FOOTER_PATH.test(AFTER_HOST.exec(link.url)?.[1] ?? '');
  const links = linksOf(mail);
  const cited = new Set(links.filter(isCited).flatMap(({ url, host }) => [url, host]));
  for (const { host } of links.filter((link) => !isCited(link))) cited.delete(host);
  return cited;
});
