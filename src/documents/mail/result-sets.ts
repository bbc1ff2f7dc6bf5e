import type { MailFacts, Result, ResultSet, Writer } from '../mail-facts.ts';
import type { MailHeader } from '../mail-headers.ts';
import { registeredDomainOf } from '../public-suffixes.ts';
import { parseAuthenticationResults } from './headers/authentication-results.ts';
import { parseReceivedSpf } from './headers/received-spf.ts';
import type { Report } from './headers/report.ts';
import type { Route } from './route.ts';

/**
 * `main` is the header that a server means to be read. `spare` repeats some of that, and only fills its
 * writer's gaps. So does `arc`, but each server on the way may have left one.
 * `renamed` is a main header from before, which a later server set aside.
 */
type Kind = 'main' | 'spare' | 'arc' | 'renamed';

const HEADERS = new Map<string, [Kind, (value: string) => Report]>([
  ['authentication-results', ['main', parseAuthenticationResults]],
  ['authentication-results-original', ['renamed', parseAuthenticationResults]],
  ['x-original-authentication-results', ['renamed', parseAuthenticationResults]],
  ['arc-authentication-results', ['arc', parseAuthenticationResults]],
  ['received-spf', ['spare', parseReceivedSpf]],
]);

/** These receivers always write their results right below their own hop, so a forgery can only come after. */
const WRITES_BELOW_ITS_HOP = [
  { hop: /^mx\.google\.com$/, server: 'mx.google.com' },
  { hop: /^inbound-smtp\.[\w-]+\.amazonaws\.com$/, server: 'amazonses.com' },
];

/** A sender can forge any number of gateways' sets. */
const MOST_GATEWAYS = 2;
/** A mail has a few signatures. The bound keeps a flood of results linear. */
const MOST_RESULTS = 20;

interface PlacedReport extends Report {
  kind: Kind;
  /** Its number among all the headers. */
  position: number;
}

export function readReports(headers: MailHeader[]): PlacedReport[] {
  return headers.flatMap(({ key, value }, position) => {
    const header = HEADERS.get(key);
    if (!header) return [];
    const [kind, parse] = header;
    const report = parse(value);
    // An ARC header with no result still shows that another is older.
    return report.results.length || kind === 'arc' ? { ...report, kind, position } : [];
  });
}

const isMain = ({ kind }: PlacedReport) => kind === 'main';

/** The position of the last header that the receiver wrote. With no route, the topmost results stand in for it. */
function endOfReceiver(reports: PlacedReport[], { hops, origin = hops.at(-1) }: Route): number {
  if (!origin) return reports.find(isMain)?.position ?? Infinity;
  const habit = WRITES_BELOW_ITS_HOP.find(({ hop }) => hop.test(origin.by ?? ''));
  const next = reports.find((report) => isMain(report) && report.position > origin.position);
  if (!habit || !next) return origin.position;
  const nextHop = hops[hops.indexOf(origin) + 1]?.position ?? Infinity;
  const isItsOwn = next.server === habit.server && next.position < nextHop;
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

const emptySet = (writer: Writer): ResultSet => ({ writer, servers: [], results: [] });

/** A server may move earlier ARC sets up above its own hop. Only the newest can be its own, and only under one of its names. */
function receiversArc(reports: PlacedReport[], names: string[]): PlacedReport | undefined {
  const [newest] = reports
    .filter(({ kind }) => kind === 'arc')
    .sort((one, other) => (other.instance ?? 0) - (one.instance ?? 0));
  const server = newest?.server;
  if (!server || !names.length) return newest;
  const isItsName = (name: string) =>
    name.startsWith(`${server}.`) || registeredDomainOf(name) === registeredDomainOf(server);
  return names.some(isItsName) ? newest : undefined;
}

/** The set of the receiver, or of whoever wrote topmost, and the reports that are not part of it. */
function gatherFirst(reports: PlacedReport[], border: number, { hops }: Route) {
  const hasRoute = hops.length > 0;
  const first = emptySet(hasRoute ? 'receiver' : 'unknown');
  function joins(report: PlacedReport): boolean {
    if (!isMain(report)) return false;
    if (hasRoute) return report.position <= border && continues(first, report);
    return report.position === border || continues(first, report);
  }

  const rest: PlacedReport[] = [];
  for (const report of reports.filter(({ kind }) => kind === 'main' || kind === 'renamed')) {
    if (joins(report)) add(first, report.server, report.results);
    else rest.push(report);
  }
  const above = reports.filter(({ position }) => position <= border);
  const ownServers = hops.flatMap(({ by, position }) => (by && position <= border ? by : []));
  const arc = receiversArc(above, [...first.servers, ...ownServers]);
  for (const report of above.filter((spare) => spare.kind === 'spare' || spare === arc)) {
    const gaps = gapsFilledBy(report, first);
    if (gaps.length) add(first, report.server, gaps);
  }
  return { first, rest };
}

/** A set for each run of reports by one writer. Below `endOfGateways`, that is the sender. */
function gatherOthers(reports: PlacedReport[], endOfGateways: number): ResultSet[] {
  const sets: ResultSet[] = [];
  for (const report of reports) {
    const writer = report.kind === 'renamed' || report.position <= endOfGateways ? 'gateway' : 'sender';
    let set = sets.at(-1);
    if (set?.writer !== writer || !continues(set, report)) {
      set = emptySet(writer);
      sets.push(set);
    }
    add(set, report.server, report.results);
  }
  return sets;
}

/** Microsoft 365 stamps "none" on all that its customers send. */
const isTelling = ({ results }: ResultSet) => results.some(({ outcome }) => outcome !== 'none');

/** The receiver's set comes first, even if it is empty. No result ever moves from one writer's set to another's. */
export function resultSetsOf(
  reports: PlacedReport[],
  route: Route,
): Required<Pick<MailFacts, 'resultSets' | 'setsLeftOut'>> {
  const border = endOfReceiver(reports, route);
  const { first, rest } = gatherFirst(reports, border, route);
  const others = gatherOthers(rest, route.beforeGateway?.position ?? border).filter(isTelling);
  const gateways = others.filter(({ writer }) => writer === 'gateway').slice(0, MOST_GATEWAYS);
  // The sender's word is worth showing only where nobody else's is there.
  const shown = first.results.length || gateways.length ? gateways : others.slice(0, 1);
  return { resultSets: [first, ...shown].map(withoutSpareHelo), setsLeftOut: others.length - shown.length };
}
