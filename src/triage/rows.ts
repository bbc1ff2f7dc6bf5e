import type { Finding } from '../observables/findings.ts';
import type { HoldOf } from '../observables/holds.ts';
import { keyOf } from '../observables/keys.ts';
import { asHost, withLinkHosts } from '../observables/link-hosts.ts';
import { type Role, rankOfRole } from '../observables/roles.ts';
import type { Corpus } from '../text/corpus.ts';
import { hostOf } from '../text/grammar.ts';
import type { Location } from '../text/location.ts';
import { mapInSteps, type Work } from '../text/slices.ts';
import { bodyOf, headerOf, type Mail } from './mails.ts';
import { messageIdOf, namedIn } from './named-rows.ts';
import { oncePerMail } from './once-per-mail.ts';
import { createRowHosts, type RowHostOf } from './row-hosts.ts';
import { withSharedHosts } from './shared-rows.ts';
import type { MailWithSigns, Triage } from './triage.ts';
import { tiersOf } from './verdict-budget.ts';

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

/** A value that one mail needs searched for is not passed over because of another. */
const SEARCHED_FIRST: Finding['shared'][] = [undefined, 'link', 'surplus link', 'host'];

const byRank = (one: Finding, other: Finding) =>
  rankOfRole(one.role) - rankOfRole(other.role) ||
  SEARCHED_FIRST.indexOf(one.shared) - SEARCHED_FIRST.indexOf(other.shared);

/** Of each row, the form that ranks highest. */
export function highest(rows: Finding[], best = new Map<string, Finding>()): Map<string, Finding> {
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
  const partId = inMail.locations[0]?.partId;
  const first = row.locations.filter((location) => location.partId === partId);
  const others = row.locations.filter((location) => location.partId !== partId);
  const { role, shared, note } = inMail;
  return { ...row, role, shared, note, locations: first.concat(others) };
}

/** Where a mail's links lead. A host that a false link only shows is not among them. */
function linkHostsOf(mail: Mail, appearances: Appearance[], rowHostOf: RowHostOf): Set<string> {
  if (mail.isWrapper) return new Set();
  const isClickable = ({ type, value }: Finding) => type === 'url' || /^www\./i.test(value);
  const written = appearances.filter(({ row, location }) => isContent(location) && isClickable(row));
  const shown = new Set(mail.misleadingLinks.map(({ shownHost }) => shownHost));
  const hosts = written.map(({ row }) => rowHostOf(row).host).filter((host) => !shown.has(host));
  return new Set([...hosts, ...(mail.linkHosts ?? [])].filter(Boolean));
}

/** IROH may write a name in Unicode or in punycode, and may call any address `ip`. So a host's loose key is the host. */
const namedRowsOf = oncePerMail((mail) =>
  namedIn(mail).map((one) => {
    const key = keyOf(one);
    const location = one.header ? headerOf(mail, one.header) : bodyOf(mail);
    return { ...one, key, looseKey: asHost(one) || key, location };
  }),
);

function addTo<Item>(groups: Map<string, Item[]>, key: string, item: Item) {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

/** Gives the function that turns what IROH found into rows with roles. */
export function createMailRows(assessed: MailWithSigns[], { hashes }: Corpus): Triage['withRoles'] {
  const mails = assessed.map(({ mail }) => mail);
  const rowHostOf = createRowHosts();
  const looseKeyOf = (row: Finding) => (row.type !== 'url' && rowHostOf(row).host) || row.key;
  const hashByPart = new Map(hashes.map(({ location, sha256 }) => [location.partId, sha256]));
  const mailByMessageId = new Map(
    mails.map((mail) => [messageIdOf(mail).toLowerCase(), mail.location.partId]),
  );

  /** Relays and Report buttons repeat an id. Only a mail's own text can show that the same is an address too. */
  function isMessageId({ type, value, key, locations }: Finding, addresses: Set<string>): boolean {
    if (type !== 'email' || addresses.has(key)) return false;
    const mailId = mailByMessageId.get(value.toLowerCase());
    if (mailId) return !locations.some((location) => location.mailId === mailId && isContent(location));
    return locations.some(isIdHeader) && locations.every(({ mailId, kind }) => mailId && kind === 'header');
  }

  function* withoutIds(found: Finding[]): Work<Finding[]> {
    const named = (yield* mapInSteps(mails, namedRowsOf, 10)).flat();
    const addresses = new Set(named.filter(({ type }) => type === 'email').map(({ key }) => key));
    return found.filter((row) => !isMessageId(row, addresses));
  }

  function* withNamed(found: Finding[]): Work<Finding[]> {
    const listed = new Set(yield* mapInSteps(found, looseKeyOf));
    const added = new Map<string, Finding>();
    for (const { type, value, key, looseKey, location, isNeeded } of mails.flatMap(namedRowsOf)) {
      if (!isNeeded || listed.has(looseKey)) continue;
      const row = added.get(looseKey) ?? {
        type,
        value,
        key,
        offset: 0,
        located: false,
        isFromFacts: true,
        locations: [],
      };
      if (row.locations.at(-1)?.partId !== location.partId) row.locations.push(location);
      added.set(looseKey, row);
    }
    return [...found, ...added.values()];
  }

  /** Each row has only the location that gives it its role in this mail. */
  function rowsOf(mail: Mail, appearances: Appearance[], fromFacts: Finding[], holdOf: HoldOf): Finding[] {
    const linkHosts = linkHostsOf(mail, appearances, rowHostOf);
    function roleOf({ row, location }: Appearance): Role {
      if (location.kind === 'header') return roleInHeader(location.name);
      if (hashByPart.get(location.partId) === row.value.toLowerCase()) return 'attachment';
      return linkHosts.has(rowHostOf(row).host) ? 'link' : 'text';
    }
    const placed = appearances.map((one) => ({ ...one.row, role: roleOf(one), locations: [one.location] }));
    // A recipient that the text greets is still the recipient.
    const known = new Set(fromFacts.map(({ key }) => key));
    const telling = placed.filter(({ key, role }) => role !== 'text' || !known.has(key));
    return withSharedHosts(mail, [...highest([...fromFacts, ...telling]).values()], holdOf, rowHostOf);
  }

  return function* (found, holdOf) {
    const rows = yield* withLinkHosts(
      yield* withNamed(yield* withoutIds(found)),
      (row) => (row.type === 'url' && row.locations.some(isContent)) || holdOf(row) === 'carries our address',
      (row) => rowHostOf(row).host || hostOf(row),
    );
    const byLooseKey = new Map<string, Finding[]>();
    const appearances = new Map<string, Appearance[]>();
    yield* mapInSteps(rows, (row) => {
      addTo(byLooseKey, looseKeyOf(row), row);
      for (const location of row.locations) addTo(appearances, location.mailId ?? '', { row, location });
    });

    const best = new Map<string, Finding>();
    function withRows(one: MailWithSigns) {
      const { mail } = one;
      const fromFacts = namedRowsOf(mail).flatMap(({ looseKey, role, location }) =>
        (byLooseKey.get(looseKey) ?? []).map((row) => ({ ...row, role, locations: [location] })),
      );
      const own = rowsOf(mail, appearances.get(mail.location.partId) ?? [], fromFacts, holdOf);
      highest(own, best);
      const triaged = { ...one, rows: own };
      // Here it can be paused, which the coverage that needs it cannot.
      tiersOf(triaged);
      return triaged;
    }
    const triaged = yield* mapInSteps(assessed, withRows, 1);
    return { mails: triaged, rows: yield* mapInSteps(rows, (row) => withRoleOf(best.get(row.key), row)) };
  };
}
