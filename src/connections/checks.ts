import type { Connection } from '../iroh/connection.ts';
import { isFailure } from '../iroh/errors.ts';
import { asList, asObject, type JsonObject } from '../iroh/json.ts';
import { endpoint, requestMetadata } from '../iroh/metadata.ts';
import { scopeRoot } from '../iroh/scopes.ts';
import type { Send } from '../iroh/transport.ts';
import type { RecordStore } from './directory.ts';

export interface Check {
  name: string;
  outcome: 'passed' | 'warning' | 'failed' | 'unknown';
  /** What was found and, unless it passed, the remedy. */
  text: string;
}

type Finding = [Check['outcome'], string];

export interface Surroundings {
  store: RecordStore;
  send: Send;
  secure: boolean;
  /** Why this build may not call the host, if it may not. */
  blocked?: string;
  /** IROH's clock minus the local one, where a token has shown it. */
  clockOffset?: number;
}

async function checkStorage(store: RecordStore): Promise<Finding> {
  try {
    await store.update('probe', () => ({ version: 1 }));
    return ['passed', 'IndexedDB can be written.'];
  } catch {
    return ['failed', 'IndexedDB cannot be written. Allow site data for this page, or free some disk space.'];
  }
}

function checkMetadata(metadata: JsonObject | undefined, irohUrl: string): Finding {
  if (!metadata) {
    return [
      'warning',
      `The metadata of ${irohUrl} cannot be read from this browser, so sign-in will use the known paths. If that fails too, check the region, your network and any proxy.`,
    ];
  }
  try {
    endpoint(metadata, irohUrl, 'authorization_endpoint');
    return [
      'passed',
      `Issuer “${metadata.issuer}”, tokens from ${endpoint(metadata, irohUrl, 'token_endpoint')}.`,
    ];
  } catch (error) {
    return ['failed', `${isFailure(error) ? error.message : ''} Check the region or the IROH address.`];
  }
}

function checkClock(offset: number | undefined): Finding {
  if (offset === undefined)
    return ['unknown', 'IROH does not show its time to this page. Sign in, then check again.'];
  const minutes = Math.round(Math.abs(offset) / 60_000);
  if (minutes < 2) return ['passed', 'This device’s clock agrees with IROH’s.'];
  return [
    'warning',
    `This device’s clock is ${minutes} minutes ${offset > 0 ? 'behind' : 'ahead of'} IROH’s. Sessions work regardless; turn on automatic time to get times shown right.`,
  ];
}

function checkScopes(metadata: JsonObject | undefined, scopes: string[]): Finding {
  const supported = asList(metadata?.scopes_supported).map((scope) => scopeRoot(String(scope)));
  if (!supported.length)
    return ['unknown', 'No list of scopes could be read. Compare them with the client’s in XDR.'];
  // IROH takes openid without listing it.
  const unknown = scopes.filter((scope) => ![...supported, 'openid'].includes(scopeRoot(scope)));
  if (!unknown.length) return ['passed', 'IROH lists every scope asked for.'];
  return [
    'warning',
    `IROH does not list ${unknown.join(', ')}. Its list leaves out some real scopes, so this may be fine. If sign-in fails, check the spelling (case matters).`,
  ];
}

export async function checkConnection(
  { irohUrl, scopes }: Connection,
  around: Surroundings,
): Promise<Check[]> {
  const reply = around.blocked
    ? undefined
    : await requestMetadata(around.send, irohUrl).catch(() => undefined);
  const headerOffset = Date.parse(reply?.headers.get('date') ?? '') - Date.now();
  const metadata = await reply?.json().then(asObject, () => undefined);
  const findings: Record<string, Finding> = {
    HTTPS: around.secure
      ? ['passed', 'This page is served over HTTPS.']
      : [
          'failed',
          'This page is not served over HTTPS. Open its https:// address, or turn HTTPS on at the host.',
        ],
    Storage: await checkStorage(around.store),
    Metadata: around.blocked ? ['failed', around.blocked] : checkMetadata(metadata, irohUrl),
    Clock: checkClock(Number.isNaN(headerOffset) ? around.clockOffset : headerOffset),
    Scopes: checkScopes(metadata, scopes),
  };
  return Object.entries(findings).map(([name, [outcome, text]]) => ({ name, outcome, text }));
}
