// Which earlier cases had a sender, link or attachment of this one.

import type { Finding } from '../observables/findings.ts';
import { asHost } from '../observables/link-hosts.ts';
import { isBad, isBenign, verdictOf } from '../observables/verdicts.ts';
import { hostOf } from '../text/grammar.ts';
import { inSlices, type Work } from '../text/slices.ts';
import { isBoilerplate } from '../triage/campaign/features.ts';
import { citedLinksOf } from '../triage/campaign/link-features.ts';
import { type SharedKind, sharedHostOf } from '../triage/lists/shared-hosts.ts';
import type { Mail } from '../triage/mails.ts';
import { timeIn } from './case.ts';
import { type Catalog, titleOf } from './catalog.ts';
import type { CoveredCase } from './coverage.ts';
import { type CaseValues, isIndicator, storedFormOf } from './digests.ts';
import { describeResolutions } from './report/decision.ts';

export interface EarlierCase {
  id: string;
  title: string;
  createdAt: number;
  /** Of those of its mails that have the values. */
  resolution: string;
  /** As in "a sender and a link". */
  shares: string;
}

export interface SeenBefore {
  /** Those with a decision first, and then the newest. */
  cases: EarlierCase[];
  /** For a row's key, how many earlier cases had it. */
  counts: ReadonlyMap<string, number>;
}

interface Tie {
  id: string;
  rows: Set<Finding>;
  /** The numbers of the earlier case's mails that have them. */
  mails: Set<number>;
}

/** A link to such a site is a footer's or a logo's, and unrelated mails have the same. */
const CITED: (SharedKind | undefined)[] = [
  'picture host',
  'social site',
  'popular site',
  'font or schema host',
];
const FRONT_PAGE = /^(?:\w+:\/\/)?[^/?#]+\/?$/;

const NOUNS: Record<string, string> = { sender: 'a sender', link: 'a link', attachment: 'an attachment' };

function isShared(row: Finding): boolean {
  if (row.type !== 'url') return row.shared === 'host' || !!sharedHostOf(asHost(row));
  const shared = sharedHostOf(hostOf(row));
  return !!shared && (CITED.includes(shared.kind) || FRONT_PAGE.test(row.value));
}

/** What mail programs, gateways and legal departments add to any mail. */
function isBoilerplateIn(mail: Mail | undefined, { role, value }: Finding): boolean {
  if (!mail) return false;
  if (role === 'link') return citedLinksOf(mail).has(value);
  return mail.attachments.some((file) => file.sha256 === value && isBoilerplate(file));
}

/** Outside a mail, nothing tells which values matter, so all do. */
function canTie(
  row: Finding,
  { holdOf, verdicts }: CoveredCase,
  mails: Map<string | undefined, Mail>,
): boolean {
  if (row.role && !isIndicator(row)) return false;
  const hold = holdOf(row);
  // A link that has a recipient inside is still the sender's.
  if (hold && (hold !== 'carries our address' || row.type !== 'url')) return false;
  const verdict = verdictOf(verdicts, row.key);
  if (isShared(row) || isBenign(verdict)) return false;
  return isBad(verdict) || !isBoilerplateIn(mails.get(row.locations[0]?.mailId), row);
}

function* findTies(state: CoveredCase, earlier: CaseValues[]): Work<Tie[]> {
  const own = new Map<string, Finding>();
  for (const [index, row] of state.rows.entries()) {
    own.set(storedFormOf(row), row);
    if (index % 1000 === 0) yield;
  }
  const mails = new Map<string | undefined, Mail>(
    state.mails.map(({ mail }) => [mail.location.partId, mail]),
  );
  const mayTie = new Map<Finding, boolean>();
  const ties: Tie[] = [];
  for (const { id, values, indicators } of earlier) {
    const tie: Tie = { id, rows: new Set(), mails: new Set() };
    const placesByMail = indicators.length ? indicators : [values.keys()];
    for (const [mail, places] of placesByMail.entries()) {
      for (const place of places) {
        const row = own.get(values[place] ?? '');
        if (!row) continue;
        if (!mayTie.has(row)) mayTie.set(row, canTie(row, state, mails));
        if (!mayTie.get(row)) continue;
        tie.rows.add(row);
        tie.mails.add(mail);
        yield;
      }
    }
    if (tie.rows.size) ties.push(tie);
    yield;
  }
  return ties;
}

/** A note is typed key by key, and changes no tie. */
const lastTies = new WeakMap<CoveredCase, { values: unknown; ties: Promise<Tie[]> }>();

export async function seenBeforeOf(state: CoveredCase, catalog: Catalog): Promise<SeenBefore> {
  const values = await catalog.values();
  let known = lastTies.get(state);
  if (known?.values !== values) {
    const sources = new Set(state.input.sources.map(({ id }) => id));
    // A case to which more was added is this one's beginning, and no news.
    const earlier = [...values.values()].filter(
      ({ id, sourceIds }) => timeIn(id) < state.createdAt && !sourceIds.some((source) => sources.has(source)),
    );
    known = { values, ties: inSlices(findTies(state, earlier)) };
    lastTies.set(state, known);
  }
  const ties = await known.ties;
  const entries = ties.length ? await catalog.entries() : undefined;

  const counts = new Map<string, number>();
  const cases = ties.flatMap(({ id, rows, mails }): EarlierCase[] => {
    const entry = entries?.get(id);
    if (!entry) return [];
    for (const { key } of rows) counts.set(key, (counts.get(key) ?? 0) + 1);
    const nouns = new Set([...rows].map(({ role = '' }) => NOUNS[role] ?? 'a value'));
    return [
      {
        id,
        title: titleOf(entry),
        createdAt: timeIn(id),
        resolution: describeResolutions([...mails].map((mail) => entry.resolutions[mail] ?? 'Open')),
        shares: new Intl.ListFormat('en').format([...nouns].sort()),
      },
    ];
  });
  const isOpen = ({ resolution }: EarlierCase) => Number(resolution === 'Open');
  return {
    counts,
    cases: cases.sort((one, other) => isOpen(one) - isOpen(other) || other.createdAt - one.createdAt),
  };
}
