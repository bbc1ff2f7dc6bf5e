import { type Observable, observableKey } from '../iroh/inspect.ts';
import type { Finding } from '../observables/findings.ts';
import { groupBy } from '../observables/groups.ts';
import { asHost, withLinkHosts } from '../observables/link-hosts.ts';
import { type Role, rankOfRole } from '../observables/roles.ts';
import type { Corpus } from '../text/corpus.ts';
import { hostOf } from '../text/grammar.ts';
import type { MailInDocument } from './mails.ts';
import { messageIdOf, type Named, namedIn } from './named-rows.ts';
import { createSections, type Section } from './sections.ts';

/** A row in one place of one mail. */
interface Appearance {
  row: Finding;
  place: string;
  section: Section;
}

/** IROH may write a name in another case, and may call any address `ip`. */
const looseKey = (row: Observable) =>
  asHost(row) || (row.type === 'email' ? row.value.toLowerCase() : observableKey(row));

const ROLE_BY_SECTION = {
  subject: 'text',
  ids: 'header',
  header: 'header',
  route: 'route',
} as const;

/** Of each row, the form whose role ranks highest. */
function highest(rows: Finding[]): Map<string, Finding> {
  const best = new Map<string, Finding>();
  for (const row of rows) {
    const known = best.get(row.key);
    if (!known || rankOfRole(row.role) < rankOfRole(known.role)) best.set(row.key, row);
  }
  return best;
}

/** The place that gives a row its role comes first. A value that also stands outside the mails is text at least. */
function withRoleOf(inMail: Finding | undefined, row: Finding, isOnlyInMails: boolean): Finding {
  if (!inMail || (!isOnlyInMails && rankOfRole(inMail.role) > rankOfRole('text'))) return row;
  const leading = inMail.places[0]?.toLowerCase();
  const leads = (place: string) => Number(place.toLowerCase() === leading);
  return { ...row, role: inMail.role, places: row.places.toSorted((a, b) => leads(b) - leads(a)) };
}

/** Where a mail's links lead. A host that a false link only shows is not among them. */
function linkHostsOf(mail: MailInDocument, appearances: Appearance[]): Set<string> {
  if (mail.isWrapper) return new Set();
  const isClickable = ({ type, value }: Finding) => type === 'url' || /^www\./i.test(value);
  const written = appearances.filter(({ row, section }) => section === 'content' && isClickable(row));
  const shown = new Set(mail.misleadingLinks.map(({ shownHost }) => shownHost));
  const hosts = written.map(({ row }) => hostOf(row)).filter((host) => !shown.has(host));
  return new Set([...hosts, ...(mail.linkHosts ?? [])].filter(Boolean));
}

/** Gives the function that turns what IROH found into rows with roles: all of them, and each mail's own. */
export function createMailRows(mails: MailInDocument[], { hashes }: Corpus, ownDomains: string[]) {
  const whereIs = createSections(mails);
  const named = mails.map((mail) => namedIn(mail, ownDomains));
  const fileHashes = new Set(hashes.map(({ place, sha256 }) => `${place} ${sha256}`));
  const addresses = new Set(named.flat().flatMap((one) => (one.type === 'email' ? looseKey(one) : [])));
  const mailById = new Map(mails.map((mail, number) => [messageIdOf(mail).toLowerCase(), number]));

  /** Relays and Report buttons repeat an id. Only a mail's own text can show that the same is an address too. */
  function isMessageId(row: Finding): boolean {
    if (row.type !== 'email' || addresses.has(looseKey(row))) return false;
    const whereabouts = row.places.map(whereIs);
    const owner = mailById.get(looseKey(row));
    if (owner !== undefined) return !whereabouts.some((at) => at?.mail === owner && at.section === 'content');
    const isAmongIds = whereabouts.some((at) => at?.section === 'ids');
    return isAmongIds && whereabouts.every((at) => at && at.section !== 'content');
  }

  const placeOf = (mail: number, { label }: Named) => `${mails[mail]?.place} › ${label}`;

  function withNamed(found: Finding[]): Finding[] {
    const listed = new Set(found.map(looseKey));
    const added = new Map<string, Finding>();
    for (const [mail, values] of named.entries()) {
      for (const one of values.filter((one) => one.isNeeded && !listed.has(looseKey(one)))) {
        const { type, value } = one;
        const own = { type, value, key: observableKey(one), offset: 0, located: false, isFromFacts: true };
        const row = added.get(looseKey(one)) ?? { ...own, places: [] };
        if (row.places.at(-1) !== placeOf(mail, one)) row.places.push(placeOf(mail, one));
        added.set(looseKey(one), row);
      }
    }
    return [...found, ...added.values()];
  }

  function appearancesByMail(rows: Finding[]): Appearance[][] {
    const byMail = mails.map((): Appearance[] => []);
    for (const row of rows) {
      for (const place of row.places) {
        const at = whereIs(place);
        if (at) byMail[at.mail]?.push({ row, place, section: at.section });
      }
    }
    return byMail;
  }

  /** Each row has only the place that gives it its role in this mail. */
  function rowsOf(mail: MailInDocument, appearances: Appearance[], fromFacts: Finding[]): Finding[] {
    const linkHosts = linkHostsOf(mail, appearances);
    function roleOf({ row, place, section }: Appearance): Role {
      if (section !== 'content') return ROLE_BY_SECTION[section];
      if (fileHashes.has(`${place} ${row.value}`)) return 'attachment';
      return linkHosts.has(row.type === 'url' ? hostOf(row) : asHost(row)) ? 'link' : 'text';
    }
    const placed = appearances.map((one) => ({ ...one.row, role: roleOf(one), places: [one.place] }));
    // A recipient that the text greets is still the recipient.
    const known = new Set(fromFacts.map(({ key }) => key));
    const telling = placed.filter(({ key, role }) => role !== 'text' || !known.has(key));
    return [...highest([...fromFacts, ...telling]).values()];
  }

  return (found: Finding[]) => {
    const isInContent = ({ places }: Finding) =>
      places.some((place) => whereIs(place)?.section === 'content');
    const rows = withLinkHosts(withNamed(found.filter((row) => !isMessageId(row))), isInContent);
    const byLooseKey = new Map(groupBy(rows, looseKey).map((group) => [group.map(looseKey)[0], group]));
    const appearances = appearancesByMail(rows);
    const byMail = mails.map((mail, number) => {
      const fromFacts = (named[number] ?? []).flatMap((one) =>
        (byLooseKey.get(looseKey(one)) ?? []).map((row) => ({
          ...row,
          role: one.role,
          places: [placeOf(number, one)],
        })),
      );
      return rowsOf(mail, appearances[number] ?? [], fromFacts);
    });
    const best = highest(byMail.flat());
    return { rows: rows.map((row) => withRoleOf(best.get(row.key), row, row.places.every(whereIs))), byMail };
  };
}
