import type { Connection } from '../iroh/connection.ts';
import { isFailure, statusOf } from '../iroh/errors.ts';
import { SESSION_STATUS_PATH } from '../iroh/grant.ts';
import { asList, asObject, parseJson } from '../iroh/json.ts';
import { METADATA_PATH } from '../iroh/metadata.ts';
import { scopeRoot } from '../iroh/scopes.ts';
import type { Send } from '../iroh/transport.ts';
import type { RecordStore } from './directory.ts';
import { CHECK_HOST, type Finding, judgeMetadata, type Outcome } from './metadata-check.ts';

export interface Check {
  name: string;
  outcome: Outcome;
  /** What was found and, unless it passed, the remedy. */
  text: string;
}

export interface CheckDeps {
  store: RecordStore;
  send: Send;
  /** For the replies that `send` throws away: opaque ones, and the headers of a refusal. */
  fetch(url: string, init: RequestInit): Promise<Response>;
  secure: boolean;
  /** Why this build may not call the host, if it may not. */
  blocked?: string;
  /** IROH's clock minus the local one, where a token has shown it. */
  clockOffset?: number;
}

/** Longer than sign-in waits for metadata, so that a slow host is not taken for a dead one. */
const TIMEOUT = 5000;
const CLOCK_TOLERANCE = 90_000;

const CLIENT_ID: Finding = [
  'unknown',
  'This page cannot check the client id: only a sign-in shows whether IROH knows it. Compare it with the one in XDR.',
];

async function checkStorage(store: RecordStore): Promise<Finding> {
  try {
    await store.update('probe', () => ({ version: 1 }));
    return ['passed', 'IndexedDB can be written.'];
  } catch {
    return ['failed', 'IndexedDB cannot be written. Allow site data for this page, or free some disk space.'];
  }
}

/** Any reply at all, or nothing. */
const tryFetch = ({ fetch }: CheckDeps, url: string, init: RequestInit) =>
  fetch(url, { ...init, cache: 'no-store', credentials: 'omit', signal: AbortSignal.timeout(TIMEOUT) }).catch(
    () => undefined,
  );

interface MetadataReading {
  finding: Finding;
  headers?: Headers;
  metadata?: unknown;
}

function judgeStatus(error: unknown, irohUrl: string): Finding {
  const answered = `${irohUrl} answers HTTP ${statusOf(error)} in place of its metadata.`;
  return isFailure(error, 'unavailable') || isFailure(error, 'rate-limited')
    ? ['warning', `${answered} Check again later, and if it goes on, check any proxy.`]
    : ['failed', `${answered} ${CHECK_HOST}`];
}

/** A browser reports CORS and a dead host alike. A request that does not ask to read the reply tells them apart. */
async function judgeSilence(irohUrl: string, deps: CheckDeps): Promise<Finding> {
  if (await tryFetch(deps, irohUrl + METADATA_PATH, { mode: 'no-cors' })) {
    return [
      'warning',
      `${irohUrl} answers, but this page cannot read its metadata, most likely because of CORS, so sign-in will use the known paths. If that fails too, check the region and any proxy.`,
    ];
  }
  return [
    'failed',
    `Nothing answers at ${irohUrl}, or this browser does not trust its certificate. Check the region or the IROH address, your network and any proxy.`,
  ];
}

async function readMetadata(irohUrl: string, deps: CheckDeps): Promise<MetadataReading> {
  if (deps.blocked) return { finding: ['failed', deps.blocked] };
  let reply: Response;
  try {
    // Unless HTML is accepted, `send` reports a web page as it does a failed request.
    const headers = { accept: 'application/json, text/html;q=0.1' };
    reply = await deps.send(irohUrl + METADATA_PATH, { headers, cache: 'no-store', timeout: TIMEOUT });
  } catch (error) {
    return { finding: statusOf(error) ? judgeStatus(error, irohUrl) : await judgeSilence(irohUrl, deps) };
  }
  const metadata = parseJson(await reply.text());
  const finding = judgeMetadata(metadata, irohUrl);
  // The time and the scopes of something that is not IROH show nothing.
  return finding[0] === 'failed' ? { finding } : { finding, headers: reply.headers, metadata };
}

/** A reply with an `Age` came from a cache (RFC 9111 §5.1), so its `Date` is not the time now. */
function offsetIn(headers?: Headers): number | undefined {
  const offset = Date.parse(headers?.get('date') ?? '') - Date.now();
  return Number.isNaN(offset) || Number(headers?.get('age')) > 0 ? undefined : offset;
}

/** IROH's clock minus the local one. */
async function measureClock(irohUrl: string, deps: CheckDeps, headers?: Headers) {
  if (!headers?.has('date')) return deps.clockOffset;
  const offset = offsetIn(headers);
  if (offset !== undefined && offset > -CLOCK_TOLERANCE) return offset;
  // An old date may be a proxy's copy, whose Age CORS hides. The refusal of a call with no token is not cached.
  const refusal = await tryFetch(deps, irohUrl + SESSION_STATUS_PATH, { redirect: 'error' });
  return (refusal?.status === 401 ? offsetIn(refusal.headers) : undefined) ?? deps.clockOffset;
}

function checkClock(offset: number | undefined): Finding {
  if (offset === undefined) {
    return ['unknown', 'IROH’s time could not be read. Once you are signed in, check again.'];
  }
  if (Math.abs(offset) < CLOCK_TOLERANCE) return ['passed', 'This device’s clock agrees with IROH’s.'];
  const minutes = Math.round(Math.abs(offset) / 60_000);
  return [
    'warning',
    `This device’s clock is ${minutes} minutes ${offset > 0 ? 'behind' : 'ahead of'} IROH’s. Sessions work regardless; turn on automatic time to get times shown right.`,
  ];
}

function checkScopes(metadata: unknown, scopes: string[]): Finding {
  const supported = asList(asObject(metadata).scopes_supported).map((scope) => scopeRoot(String(scope)));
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

export async function checkConnection({ irohUrl, scopes }: Connection, deps: CheckDeps): Promise<Check[]> {
  const { finding, headers, metadata } = await readMetadata(irohUrl, deps);
  const clockOffset = await measureClock(irohUrl, deps, headers);
  const findings: Record<string, Finding> = {
    HTTPS: deps.secure
      ? ['passed', 'This page is served over HTTPS.']
      : [
          'failed',
          'This page is not served over HTTPS. Open its https:// address, or turn HTTPS on at the host.',
        ],
    Storage: await checkStorage(deps.store),
    Metadata: finding,
    Clock: checkClock(clockOffset),
    Scopes: checkScopes(metadata, scopes),
    Client: CLIENT_ID,
  };
  return Object.entries(findings).map(([name, [outcome, text]]) => ({ name, outcome, text }));
}
