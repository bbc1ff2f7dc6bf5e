import type { MailFacts, Result, ResultSet, Writer } from '../mail-facts.ts';
import { parseAuthenticationResults } from './headers/authentication-results.ts';
import { parseReceivedSpf } from './headers/received-spf.ts';
import type { Report } from './headers/report.ts';
import type { Route } from './route.ts';

/**
 * `main` is the header that a server means to be read. `spare` repeats some of that, and only fills its
 * writer's gaps. `renamed` is a main header from before, which a later server set aside.
 */
type Kind = 'main' | 'spare' | 'renamed';

const HEADERS = new Map<string, [Kind, (value: string) => Report]>([
  ['authentication-results', ['main', parseAuthenticationResults]],
  ['authentication-results-original', ['renamed', parseAuthenticationResults]],
  ['x-original-authentication-results', ['renamed', parseAuthenticationResults]],
  ['arc-authentication-results', ['spare', parseAuthenticationResults]],
  ['received-spf', ['spare', parseReceivedSpf]],
]);

/** These receivers always write their results right below their own hop, so a forgery can only come after. */
const WRITES_BELOW_ITS_HOP = [
  { hop: /^mx\.google\.com$/, server: 'mx.google.com' },
  { hop: /^inbound-smtp\.[\w-]+\.amazonaws\.com$/, server: 'amazonses.com' },
];

const MOST_GATEWAYS = 2;
/** A mail has a few signatures. The bound keeps a flood of results linear. */
const MOST_RESULTS = 20;

export interface PlacedReport extends Report {
  kind: Kind;
  position: number;
}

export function readReports(headers: { key: string; value: string }[]): PlacedReport[] {
  return headers.flatMap(({ key, value }, position) => {
    const [kind, parse] = HEADERS.get(key) ?? [];
    const report = parse?.(value);
    return kind && report?.results.length ? { ...report, kind, position } : [];
  });
}

/** The position of the last header that the receiver wrote. */
function endOfReceiver(reports: PlacedReport[], { hops, origin = hops.at(-1) }: Route): number {
  if (!origin) return -1;
  const habit = WRITES_BELOW_ITS_HOP.find(({ hop }) => hop.test(origin.by ?? ''));
  const next = reports.find(({ kind, position }) => kind === 'main' && position > origin.position);
  const nextHop = hops[hops.indexOf(origin) + 1]?.position ?? Infinity;
  const isItsOwn = habit && next && next.server === habit.server && next.position < nextHop;
  return isItsOwn ? next.position : origin.position;
}

const checksTheSame = (one: Result, other: Result) =>
  one.method === other.method && one.heloOnly === other.heloOnly;

const gapsFilledBy = ({ results }: Report, set: ResultSet) =>
  results.filter((result) => !set.results.some((known) => checksTheSame(known, result)));

/** One writer may use a header for each method, and one for each signature. */
function continues(set: ResultSet, report: Report): boolean {
  const isSameServer = report.server ? set.servers.includes(report.server) : !set.servers.length;
  const onlyFillsGaps = gapsFilledBy(report, set).length === report.results.length;
  if (set.writer !== 'receiver') return isSameServer && onlyFillsGaps;
  return onlyFillsGaps || (isSameServer && report.results.every(({ method }) => method === 'dkim'));
}

function add(set: ResultSet, server: string | undefined, results: Result[]) {
  const distinct = new Map([...set.results, ...results].map((result) => [JSON.stringify(result), result]));
  set.results = [...distinct.values()].slice(0, MOST_RESULTS);
  if (server && !set.servers.includes(server) && set.servers.length < MOST_RESULTS) set.servers.push(server);
}

/** SPF for the HELO name only counts where there is none for the envelope. */
function withoutSpareHelo(set: ResultSet): ResultSet {
  const hasEnvelope = set.results.some(({ method, heloOnly }) => method === 'spf' && !heloOnly);
  return { ...set, results: set.results.filter(({ heloOnly }) => !heloOnly || !hasEnvelope) };
}

/** The receiver's set comes first, even if it is empty. No result ever moves from one writer's set to another's. */
export function resultSetsOf(
  reports: PlacedReport[],
  route: Route,
): Required<Pick<MailFacts, 'resultSets' | 'setsLeftOut'>> {
  const hasRoute = route.hops.length > 0;
  const topmost = reports.find(({ kind }) => kind === 'main');
  const border = hasRoute ? endOfReceiver(reports, route) : (topmost?.position ?? Infinity);
  const first: ResultSet = { writer: hasRoute ? 'receiver' : 'unknown', servers: [], results: [] };
  const others: ResultSet[] = [];

  function writerOf({ kind, position }: PlacedReport): Writer {
    return kind === 'renamed' || position <= (route.beforeGateway?.position ?? border) ? 'gateway' : 'sender';
  }

  function joinsFirst(report: PlacedReport): boolean {
    if (report.kind !== 'main') return false;
    if (hasRoute) return report.position <= border && continues(first, report);
    return report === topmost || continues(first, report);
  }

  for (const report of reports.filter(({ kind }) => kind !== 'spare')) {
    let set = joinsFirst(report) ? first : others.at(-1);
    const writer = writerOf(report);
    if (!set || (set !== first && !(set.writer === writer && continues(set, report)))) {
      set = { writer, servers: [], results: [] };
      others.push(set);
    }
    add(set, report.server, report.results);
  }
  for (const report of reports.filter(({ kind, position }) => kind === 'spare' && position <= border)) {
    const gaps = gapsFilledBy(report, first);
    if (gaps.length) add(first, report.server, gaps);
  }

  // Microsoft 365 stamps "none" on all that its customers send.
  const telling = others.filter(({ results }) => results.some(({ outcome }) => outcome !== 'none'));
  const gateways = telling.filter(({ writer }) => writer === 'gateway').slice(0, MOST_GATEWAYS);
  // The sender's word is worth showing only where nobody else's is there.
  const shown = first.results.length || gateways.length ? gateways : telling.slice(0, 1);
  return { resultSets: [first, ...shown].map(withoutSpareHelo), setsLeftOut: telling.length - shown.length };
}
