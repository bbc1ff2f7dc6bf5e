import type { Finding } from '../observables/findings.ts';
import { asHost } from '../observables/link-hosts.ts';
import { hostOf } from '../text/grammar.ts';
import { type SharedHost, sharedHostOf } from './lists/shared-hosts.ts';

export interface RowHost {
  /** A link's host, or the host that the row is. Empty for any other row. */
  host: string;
  shared?: SharedHost;
}

export type RowHostOf = (row: Finding) => RowHost;

/** Each mail has its own copy of a row, and each reply from IROH makes new ones, so these are kept by key. */
export function createRowHosts(): RowHostOf {
  const byKey = new Map<string, RowHost>();
  const byHost = new Map<string, RowHost>();
  return (row) => {
    const known = byKey.get(row.key);
    if (known) return known;
    const host = row.type === 'url' ? hostOf(row) : asHost(row);
    const described = byHost.get(host) ?? { host, shared: sharedHostOf(host) };
    byHost.set(host, described);
    byKey.set(row.key, described);
    return described;
  };
}
