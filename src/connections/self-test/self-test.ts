import { isFailure, statusOf } from '../../iroh/errors.ts';
import { regionOf } from '../../iroh/regions.ts';
import { covers } from '../../iroh/scopes.ts';
import type { Send } from '../../iroh/transport.ts';
import { ENRICH_PROBES } from './enrich-probes.ts';
import { INSPECT_PROBES } from './inspect-probes.ts';
import { OAUTH_PROBES } from './oauth-probes.ts';
import type { Observation, Outcome, Subject } from './probe.ts';
import { SESSION_PROBES } from './session-probes.ts';

/** In this order. The refresh comes before the calls, which then have a fresh token. */
const PROBES = [...OAUTH_PROBES, ...SESSION_PROBES, ...INSPECT_PROBES, ...ENRICH_PROBES];

export const MAX_REQUESTS = 20;

export interface Result {
  assumption: string;
  outcome: Outcome;
  detail: string;
  /** Of the probe's request, if it got a reply. */
  status?: number;
  milliseconds: number;
}

/** IROH's own words may name the user, so only its status and a plain error code are kept. */
function observeFailure(error: unknown): Observation {
  if (!isFailure(error)) return ['not tested', 'The test itself failed.'];
  const { code = '' } = error.details;
  const named = /^[a-z_]{1,40}$/.test(code) ? ` (${code})` : '';
  if (code === 'jwt_expired') return ['not tested', 'The access token had expired.'];
  if (error.kind === 'rejected') return ['differs', `IROH refused it${named}.`];
  if (error.kind === 'missing-scope') return ['not tested', 'IROH says that a scope is missing.'];
  return ['not tested', `No answer to judge by: ${error.kind}${named}.`];
}

/** Runs every probe once, one after another, and gives each result as it comes. */
export async function* runSelfTest(subject: Subject): AsyncGenerator<Result> {
  let stopped: string | undefined;
  for (const { assumption, scope, run } of PROBES) {
    const start = performance.now();
    let status: number | undefined;
    const noting =
      (send: Send): Send =>
      async (...request) => {
        const reply = await send(...request);
        status = reply.status;
        return reply;
      };
    async function observe(): Promise<Observation> {
      if (stopped) return ['not tested', stopped];
      if (scope && !covers(subject.scopes, scope)) return ['not tested', `It needs the scope ${scope}.`];
      try {
        return await run({ ...subject, send: noting(subject.send), fetch: noting(subject.fetch) });
      } catch (error) {
        status = statusOf(error);
        if (isFailure(error, 'rate-limited')) stopped = 'The rate limit was reached.';
        return observeFailure(error);
      }
    }
    const [outcome, detail] = await observe();
    yield { assumption, outcome, detail, status, milliseconds: Math.round(performance.now() - start) };
  }
}

export function toReport(results: Result[], irohUrl: string, version: string): string {
  const lines = results.map(({ assumption, outcome, detail, status, milliseconds }) => {
    const timing = status ? `HTTP ${status}, ${milliseconds} ms` : `${milliseconds} ms`;
    return `- ${outcome}: ${assumption} (${timing})\n  ${detail}`;
  });
  const where = regionOf(irohUrl) ? `the region ${regionOf(irohUrl)}` : 'a host that is no region';
  return `IROH Lens ${version}, tested against ${where} on ${new Date().toISOString().slice(0, 10)}\n\n${lines.join('\n')}\n`;
}
