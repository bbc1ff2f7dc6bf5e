import type { Observable } from '../iroh/inspect.ts';
import type { Finding } from '../observables/findings.ts';
import { groupBy } from '../observables/groups.ts';
import { createHolds } from '../observables/holds.ts';
import { keyOf } from '../observables/keys.ts';
import { asHost, withLinkHosts } from '../observables/link-hosts.ts';
import { type Role, rankOfRole } from '../observables/roles.ts';
import type { Corpus } from '../text/corpus.ts';
import { hostOf } from '../text/grammar.ts';
import type { Location } from '../text/location.ts';
import { bodyOf, headerOf, type Mail } from './mails.ts';
import { messageIdOf, type Named, namedIn, recipientsOf } from './named-rows.ts';
import { withSharedHosts } from './shared-rows.ts';
import type { Triage } from './triage.ts';

/** A row in one part of one mail. */
interface Appearance {
  row: Finding;
  location: Location;
}

const ID_HEADER = /message-?id$|^references$|^in-reply-to$|^content-id$/i;
const ROUTE_HEADER = /^(?:x-)?received$/i;

/** In a mail's body or files. */
const isContent = ({ mailId, kind }: Location) => !!mailId && kind !== 'header';

const isIdHeader = ({ kind, name }: Location) => kind === 'header' && ID_HEADER.test(name);

function roleInHeader(name: string): Role {
  if (name.toLowerCase() === 'subject') return 'text';
  return ROUTE_HEADER.test(name) ? 'route' : 'header';
}

/** IROH may write a name in Unicode or in punycode, and may call any address `ip`. */
const looseKey = (row: Observable) => asHost(row) || keyOf(row);

/** A value that one mail needs searched for is not passed over because of another. */
const SEARCHED_FIRST: Finding['shared'][] = [undefined, 'link', 'surplus link', 'host'];

const byRank = (one: Finding, other: Finding) =>
  rankOfRole(one.role) - rankOfRole(other.role) ||
  SEARCHED_FIRST.indexOf(one.shared) - SEARCHED_FIRST.indexOf(other.shared);

/** Of each row, the form that ranks highest. */
function highest(rows: Finding[]): Map<string, Finding> {
  const best = new Map<string, Finding>();
  for (const row of rows) {
    const known = best.get(row.key);
    if (!known || byRank(row, known) < 0) best.set(row.key, row);
  }
  return best;
}

/** The location that gives a row its role comes first. A value that also stands outside the mails is text at least. */
function withRoleOf(inMail: Finding | undefined, row: Finding): Finding {
  const isOnlyInMails = row.locations.every(({ mailId }) => mailId);
  if (!inMail || (!isOnlyInMails && rankOfRole(inMail.role) > rankOfRole('text'))) return row;
  const isFirst = ({ partId }: Location) => Number(partId === inMail.locations[0]?.partId);
  const { role, shared, note } = inMail;
  return { ...row, role, shared, note, locations: row.locations.toSorted((a, b) => isFirst(b) - isFirst(a)) };
}

/** Where a mail's links lead. A host that a false link only shows is not among them. */
function linkHostsOf(mail: Mail, appearances: Appearance[]): Set<string> {
  if (mail.isWrapper) return new Set();
  const isClickable = ({ type, value }: Finding) => type === 'url' || /^www\./i.test(value);
  const written = appearances.filter(({ row, location }) => isContent(location) && isClickable(row));
  const shown = new Set(mail.misleadingLinks.map(({ shownHost }) => shownHost));
  const hosts = written.map(({ row }) => hostOf(row)).filter((host) => !shown.has(host));
  return new Set([...hosts, ...(mail.linkHosts ?? [])].filter(Boolean));
}

const locationOf = (mail: Mail, { header }: Named) => (header ? headerOf(mail, header) : bodyOf(mail));

/** Gives the function that turns what IROH found into rows with roles. */
export function createMailRows(mails: Mail[], { hashes }: Corpus, ownDomains: string[]): Triage['withRoles'] {
  const named = mails.map((mail) =>
    namedIn(mail, ownDomains).map((one) => ({ ...one, location: locationOf(mail, one) })),
  );
  const holdOf = createHolds(ownDomains, recipientsOf(mails, ownDomains));
  const hashByPart = new Map(hashes.map(({ location, sha256 }) => [location.partId, sha256]));
  const addresses = new Set(named.flat().flatMap((one) => (one.type === 'email' ? keyOf(one) : [])));
  const mailByMessageId = new Map(
    mails.map((mail) => [messageIdOf(mail).toLowerCase(), mail.location.partId]),
  );

  /** Relays and Report buttons repeat an id. Only a mail's own text can show that the same is an address too. */
  function isMessageId({ type, value, key, locations }: Finding): boolean {
    if (type !== 'email' || addresses.has(key)) return false;
    const mailId = mailByMessageId.get(value.toLowerCase());
    if (mailId) return !locations.some((location) => location.mailId === mailId && isContent(location));
    return locations.some(isIdHeader) && locations.every(({ mailId, kind }) => mailId && kind === 'header');
  }

  function withNamed(found: Finding[]): Finding[] {
    const listed = new Set(found.map(looseKey));
    const added = new Map<string, Finding>();
    for (const one of named.flat().filter((one) => one.isNeeded && !listed.has(looseKey(one)))) {
      const { type, value, location } = one;
      const own = { type, value, key: keyOf(one), offset: 0, located: false, isFromFacts: true };
      const row = added.get(looseKey(one)) ?? { ...own, locations: [] };
      if (row.locations.at(-1)?.partId !== location.partId) row.locations.push(location);
      added.set(looseKey(one), row);
    }
    return [...found, ...added.values()];
  }

  function appearancesByMail(rows: Finding[]): Map<string, Appearance[]> {
    const byMail = new Map(mails.map(({ location }): [string, Appearance[]] => [location.partId, []]));
    for (const row of rows) {
      for (const location of row.locations) byMail.get(location.mailId ?? '')?.push({ row, location });
    }
    return byMail;
  }

  /** Each row has only the location that gives it its role in this mail. */
  function rowsOf(mail: Mail, appearances: Appearance[], fromFacts: Finding[]): Finding[] {
    const linkHosts = linkHostsOf(mail, appearances);
    function roleOf({ row, location }: Appearance): Role {
      if (location.kind === 'header') return roleInHeader(location.name);
      if (hashByPart.get(location.partId) === row.value.toLowerCase()) return 'attachment';
      return linkHosts.has(row.type === 'url' ? hostOf(row) : asHost(row)) ? 'link' : 'text';
    }
    const placed = appearances.map((one) => ({ ...one.row, role: roleOf(one), locations: [one.location] }));
    // A recipient that the text greets is still the recipient.
    const known = new Set(fromFacts.map(({ key }) => key));
    const telling = placed.filter(({ key, role }) => role !== 'text' || !known.has(key));
    return withSharedHosts(mail, [...highest([...fromFacts, ...telling]).values()], holdOf);
  }

  return (found) => {
    const withoutIds = found.filter((row) => !isMessageId(row));
    const rows = withLinkHosts(withNamed(withoutIds), ({ locations }) => locations.some(isContent));
    const byLooseKey = new Map(groupBy(rows, looseKey).map((group) => [group.map(looseKey)[0], group]));
    const appearances = appearancesByMail(rows);
    const rowsByMail = mails.map((mail, number) => {
      const fromFacts = (named[number] ?? []).flatMap((one) =>
        (byLooseKey.get(looseKey(one)) ?? []).map((row) => ({
          ...row,
          role: one.role,
          locations: [one.location],
        })),
      );
      return rowsOf(mail, appearances.get(mail.location.partId) ?? [], fromFacts);
    });
    const best = highest(rowsByMail.flat());
    return { rows: rows.map((row) => withRoleOf(best.get(row.key), row)), rowsByMail };
  };
}
