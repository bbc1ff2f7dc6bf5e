// The links and hashes in a mail, found here in the browser. They stand in for the rows while IROH has given none.

import { inReadingOrder, type LocatedPart } from '../documents/locations.ts';
import { hostOfDestination, LINK } from '../text/grammar.ts';
import type { Location } from '../text/location.ts';
import type { Remark } from '../text/passage.ts';
import type { Quote } from '../text/reveal.ts';
import type { Mail } from './mails.ts';

export interface ListedLink {
  url: string;
  /** Absent for a link in the mail's own body. */
  location?: Location;
  /** How it was read, or why it may not be what it seems. */
  remark?: string;
}

export interface MailContents {
  /** Those in attachments and QR codes come first, then those that can be clicked. */
  links: ListedLink[];
  /** The files inside its attachments. */
  members: { location: Location; sha256: string }[];
}

export type ContentsOf = (mail: Mail) => MailContents;

/** Mail programs also make a link of a name that begins with www. */
const LINK_OR_WWW = new RegExp(String.raw`${LINK.source}|(?<![\w@./-])www\.[^\s"<>]+`, 'gi');
const CLOSING_PUNCTUATION = /[.,;:!?'\]]{1,9}$/;

const ONLY_SHOWN = 'Only shown: the link leads elsewhere';

function withoutPunctuation(written: string): string {
  const url = written.replace(CLOSING_PUNCTUATION, '');
  const closesBrackets = url.endsWith(')') && !url.includes('(');
  return closesBrackets ? url.slice(0, -1).replace(CLOSING_PUNCTUATION, '') : url;
}

const hostOfLink = (url: string) => hostOfDestination(url.includes('://') ? url : `https://${url}`);

const describeRemark = ({ uncertainty, note }: Remark = {}) =>
  uncertainty ? `uncertain: ${uncertainty}` : note;

function linksInPart({ part: { text, marks = [] }, location }: LocatedPart, mail: Mail): ListedLink[] {
  const isInBody = location.kind === 'body';
  const isOnlyShown = (host: string) =>
    mail.misleadingLinks.some(({ shownHost }) => shownHost === host) && !mail.linkHosts?.includes(host);
  // Links and marks are both in the text's order, so one pass pairs them.
  let next = 0;
  return [...text.matchAll(LINK_OR_WWW)].map(({ 0: written, index }) => {
    const url = withoutPunctuation(written);
    while ((marks[next]?.end ?? Infinity) <= index) next++;
    const mark = (marks[next]?.start ?? Infinity) < index + url.length ? marks[next] : undefined;
    const remark = isInBody && isOnlyShown(hostOfLink(url)) ? ONLY_SHOWN : describeRemark(mark);
    return { url, location: isInBody ? undefined : location, remark };
  });
}

function linksIn(parts: LocatedPart[], mail: Mail): ListedLink[] {
  const byUrl = new Map<string, ListedLink>();
  for (const link of parts.flatMap((part) => linksInPart(part, mail))) {
    if (link.location || !byUrl.has(link.url)) byUrl.set(link.url, link);
  }
  const found = [...byUrl.values()].map((link) => ({ link, host: hostOfLink(link.url) }));
  const targets = new Set(mail.linkHosts);
  const hosts = new Set(found.map(({ host }) => host));
  const inBody = found.filter(({ link }) => !link.location);
  const clickable = new Set(mail.content?.links.flatMap(({ urls }) => urls));
  const clickableFirst = (one: ListedLink, other: ListedLink) =>
    Number(clickable.has(other.url)) - Number(clickable.has(one.url));
  const linksOf = (some: typeof found) => some.map(({ link }) => link);
  return [
    ...linksOf(found.filter(({ link }) => link.location)),
    ...linksOf(inBody.filter(({ host }) => targets.has(host))).sort(clickableFirst),
    // Some gateways' wrappers give away no more than the host.
    ...[...targets].filter((host) => host && !hosts.has(host)).map((url) => ({ url })),
    ...linksOf(inBody.filter(({ host }) => !targets.has(host))),
  ];
}

function membersIn(parts: LocatedPart[], { attachments }: Mail): MailContents['members'] {
  const attached = new Set(attachments.map(({ part }) => part));
  return parts.flatMap(({ part, location }) =>
    part.file?.listed && !attached.has(part) ? { location, sha256: part.file.sha256 } : [],
  );
}

/** The parts of each mail, by its id. An attached mail has its own. */
function partsByMail(documents: LocatedPart[]): Map<string | undefined, LocatedPart[]> {
  const byMail = new Map<string | undefined, LocatedPart[]>();
  for (const located of inReadingOrder(documents)) {
    const { kind, mailId } = located.location;
    if (kind === 'header') continue;
    const parts = byMail.get(mailId) ?? [];
    parts.push(located);
    byMail.set(mailId, parts);
  }
  return byMail;
}

/** Nothing is searched until a mail's contents are asked for. */
export function createContents(documents: LocatedPart[]): ContentsOf {
  let byMail: ReturnType<typeof partsByMail> | undefined;
  return (mail) => {
    byMail ??= partsByMail(documents);
    const parts = byMail.get(mail.location.partId) ?? [];
    return { links: linksIn(parts, mail), members: membersIn(parts, mail) };
  };
}

/** Where a link was found and how it was read. Empty for a plain link in the body. */
export const describeLinkOrigin = ({ location, remark }: ListedLink, quote: Quote) =>
  [location && `in ${quote(location.path)}`, remark].filter(Boolean).join('; ');

export function describeContents({ links, members }: MailContents, quote: Quote): string[] {
  const linkLines = links.map((link) => {
    const origin = describeLinkOrigin(link, quote);
    return `link ${quote(link.url)}${origin && ` (${origin})`}`;
  });
  return [
    ...members.map(({ location, sha256 }) => `file ${quote(sha256)} (${quote(location.path)})`),
    ...linkLines,
  ];
}
