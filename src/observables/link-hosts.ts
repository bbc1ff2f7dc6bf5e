import type { Observable } from '../iroh/inspect.ts';
import { hostOf, isIpv4 } from '../text/grammar.ts';
import { mapInSteps, type Work } from '../text/slices.ts';
import type { Finding } from './findings.ts';
import { keyOf } from './keys.ts';

/** Of a host as a URL has it. */
export function asObservable(host: string): Observable {
  if (host.startsWith('[')) return { type: 'ipv6', value: host.slice(1, -1) };
  return { type: isIpv4(host) ? 'ip' : 'domain', value: host };
}

/** The host that a row is, as a URL has it. Empty for any other row. */
export function asHost(row: Observable): string {
  if (row.type === 'domain') return hostOf(row);
  if (row.type !== 'ip' && row.type !== 'ipv6') return '';
  return row.value.includes(':') ? hostOf({ type: 'url', value: `[${row.value}]` }) : row.value;
}

/** IROH need not return the host of a link or a mail address on its own. For those that `needsHost` picks, it is made a row. */
export function* withLinkHosts(
  rows: Finding[],
  needsHost: (link: Finding) => boolean,
  hostOfLink: (link: Finding) => string = hostOf,
): Work<Finding[]> {
  const links = (yield* mapInSteps(rows, (row) => (needsHost(row) ? row : []))).flat();
  if (!links.length) return rows;
  const listed = new Set(yield* mapInSteps(rows, asHost));
  const added = new Map<string, Finding>();
  for (const link of links) {
    yield;
    const host = hostOfLink(link);
    if (listed.has(host) || !/[.:]/.test(host)) continue;
    const { locations = [], uncertainty = link.uncertainty } = added.get(host) ?? {};
    const observable = asObservable(host);
    added.set(host, {
      ...observable,
      key: keyOf(observable),
      offset: link.offset,
      located: false,
      locations: [...new Set([...locations, ...link.locations])],
      uncertainty,
      note: link.type === 'url' ? 'A link’s host' : 'An address’s domain',
    });
  }
  return [...rows, ...added.values()];
}
