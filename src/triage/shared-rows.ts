// Marks a mail's rows on hosts that everyone shares, so that sightings and the ticket take the links in their place.

import type { Finding } from '../observables/findings.ts';
import { groupBy } from '../observables/groups.ts';
import type { HoldOf } from '../observables/holds.ts';
import { counted, listed } from '../observables/words.ts';
import { hostOf } from '../text/grammar.ts';
import type { Quote } from '../text/reveal.ts';
import { type SharedHost, type SharedKind, sharedHostOf } from './lists/shared-hosts.ts';
import type { Mail } from './mails.ts';
import { lookedUpNameOf } from './named-rows.ts';
import type { RowHost, RowHostOf } from './row-hosts.ts';

/** Each link takes a request for sightings, and a newsletter has dozens on one click counter. */
const MAX_LINKS_ON_A_HOST = 5;
const MAX_LINKS_IN_A_MAIL = 12;

/** Seldom where the lure leads. */
const DECORATION: SharedKind[] = ['picture host', 'social site', 'popular site'];
export const PICTURE = /\.(?:png|jpe?g|gif|webp|svg|ico)(?:$|[?#])/i;
const FRONT_PAGE = /^(?:\w+:\/\/)?[^/?#@]+\/?$/;

const SURPLUS_NOTE = 'Over the limit that Find sightings has for links on shared hosts';

const withNote = (row: Finding, note: string) => ({ ...row, note: row.note ? `${row.note}. ${note}` : note });

function asShared(row: Finding, { kind, provider }: SharedHost): Finding {
  const what = provider ? `a relay of ${provider}` : `a ${kind}`;
  return { ...withNote(row, `No indicator: ${what}, which everyone shares`), shared: 'host' };
}

/** Only the name that the receiver looked up counts. The sender chooses the HELO name, and can forge any lower hop. */
function sharedOriginOf({ relays }: Mail, { value }: Finding): SharedHost | undefined {
  const origin = relays.find(({ role }) => role === 'origin');
  if (origin?.address?.toLowerCase() !== value.toLowerCase()) return undefined;
  const shared = sharedHostOf(lookedUpNameOf(origin));
  return shared?.kind === 'relay' ? shared : undefined;
}

function sharedHostIn(mail: Mail, row: Finding, { shared }: RowHost): SharedHost | undefined {
  if (row.type !== 'url') return shared ?? sharedOriginOf(mail, row);
  // These links say no more than their host does.
  return shared?.kind === 'font or schema host' || FRONT_PAGE.test(row.value) ? shared : undefined;
}

/** Those that a reader would click come first, and the hosts take turns. */
function linksToSearch(mail: Mail, links: Finding[], rowHostOf: RowHostOf): Set<Finding> {
  const clickable = new Set(mail.linkHosts);
  function rankOf(link: Finding): number {
    const { host, shared } = rowHostOf(link);
    if (PICTURE.test(link.value)) return 3;
    if (DECORATION.some((kind) => kind === shared?.kind)) return 2;
    return clickable.has(host) ? 0 : 1;
  }
  const ranked = links
    .map((link) => ({ link, rank: rankOf(link) }))
    .sort((one, other) => one.rank - other.rank);
  const inTurns = groupBy(ranked, ({ link }) => rowHostOf(link).host)
    .flatMap((onHost) => onHost.slice(0, MAX_LINKS_ON_A_HOST).map((one, turn) => ({ ...one, turn })))
    .sort((one, other) => one.rank - other.rank || one.turn - other.turn);
  return new Set(inTurns.slice(0, MAX_LINKS_IN_A_MAIL).map(({ link }) => link));
}

/** `rows` have the roles that they have in this mail. */
export function withSharedHosts(
  mail: Mail,
  rows: Finding[],
  holdOf: HoldOf,
  rowHostOf: RowHostOf,
): Finding[] {
  const marked = rows.map((row) => {
    const shared = sharedHostIn(mail, row, rowHostOf(row));
    return shared ? asShared(row, shared) : row;
  });
  const links = new Set(
    marked.filter((row) => row.type === 'url' && row.role === 'link' && !row.shared && rowHostOf(row).shared),
  );
  // A link that is held back is not sent, so it must not take another's turn.
  const searched = linksToSearch(
    mail,
    [...links].filter((link) => !holdOf(link)),
    rowHostOf,
  );
  return marked.map((row) => {
    if (searched.has(row)) return { ...row, shared: 'link' };
    if (!links.has(row)) return row;
    return { ...(holdOf(row) ? row : withNote(row, SURPLUS_NOTE)), shared: 'surplus link' };
  });
}

export function describeLeftOut(rows: Finding[], quote: Quote): string | undefined {
  if (!rows.length) return undefined;
  const links = rows.filter(({ shared }) => shared === 'surplus link');
  const bad = rows.filter(({ shared }) => shared === 'host').map(({ value }) => quote(value));
  const kinds = [
    links.length > 0 &&
      `${counted(links.length, 'link')} on ${listed([...new Set(links.map(hostOf))].map(quote), 3)}`,
    bad.length > 0 && `${listed(bad, 3)}, which everyone shares`,
  ];
  return `Not asked about unless selected: ${kinds.filter(Boolean).join('; ')}.`;
}
