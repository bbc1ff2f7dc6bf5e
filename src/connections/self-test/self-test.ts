import { isFailure, statusOf } from '../../iroh/errors.ts';
import { regionOf } from '../../iroh/regions.ts';
import { unlessAborted } from '../../iroh/retry.ts';
import { covers } from '../../iroh/scopes.ts';
import type { Send } from '../../iroh/transport.ts';
import { ENRICH_PROBES } from './enrich-probes.ts';
import { causeOf, isDeadToken, isDenial, reasonToStop, statusAndCode } from './failures.ts';
import { INSPECT_PROBES } from './inspect-probes.ts';
import { OAUTH_PROBES } from './oauth-probes.ts';
import type { Observation, Outcome, Probe, Subject } from './probe.ts';
import { SESSION_PROBES } from './session-probes.ts';

/** In this order. The refresh comes before the calls, which then have a fresh token. */
const PROBES = [...OAUTH_PROBES, ...SESSION_PROBES, ...INSPECT_PROBES, ...ENRICH_PROBES];

export const MAX_REQUESTS = 20;

/** The session sends these itself, so they are set aside. */
const REFRESH_ATTEMPTS = 4;

const CANCELLED = 'The test was cancelled.';

export interface Result {
  assumption: string;
  outcome: Outcome;
  detail: string;
  /** Of the probe's request, if it got a reply. */
  status?: number;
  milliseconds: number;
}

/** The state of one run. */
interface Run {
  subject: Subject;
  signal?: AbortSignal;
  requestsLeft: number;
  /** A GET that the token has passed. Asking it again shows whether the token is still good. */
  acceptedPath?: string;
  /** Why the remaining probes are not run. */
  stopped?: string;
  /** Of the current probe's last request. */
  status?: number;
}

/** Counts each request, notes its status, and ends it at a cancel. */
const tracked =
  (run: Run, send: Send): Send =>
  async (url, options) => {
    run.signal?.throwIfAborted();
    if (run.requestsLeft-- <= 0) {
      run.stopped = `The test has reached its limit of requests.`;
      throw new Error(run.stopped);
    }
    run.status = undefined;
    const reply = await send(url, { ...options, signal: run.signal });
    run.status = reply.status;
    return reply;
  };

function trackedSubject(run: Run): Subject {
  const { subject, signal } = run;
  return {
    ...subject,
    send: tracked(run, subject.send),
    async fetch(path, options) {
      const reply = await tracked(run, subject.fetch)(path, options);
      if (!options?.method) run.acceptedPath ??= path;
      return reply;
    },
    // A refresh that was sent must be heard out, or a rotated token would be lost. The test only stops waiting.
    refresh: () => unlessAborted(subject.refresh(), signal),
  };
}

function notTested(run: Run, error: unknown): Observation {
  run.stopped ??= run.signal?.aborted ? CANCELLED : reasonToStop(error);
  return ['not tested', run.stopped ?? causeOf(error)];
}

/** Only a refusal of the request itself is a difference. */
async function observeFailure(run: Run, error: unknown): Promise<Observation> {
  if (!isFailure(error, 'rejected') || isDeadToken(error)) return notTested(run, error);
  if (isDenial(error)) {
    // IROH's codes for a revoked token are not all known, so another API is asked about the same token.
    if (!run.acceptedPath) return notTested(run, error);
    try {
      await tracked(run, run.subject.fetch)(run.acceptedPath);
    } catch (secondError) {
      return notTested(run, secondError);
    }
  }
  return ['differs', `IROH refused it (${statusAndCode(error)}).`];
}

async function observe(run: Run, probe: Probe): Promise<Observation> {
  if (run.signal?.aborted) run.stopped ??= CANCELLED;
  if (run.stopped) return ['not tested', run.stopped];
  const { scope } = probe;
  if (scope && !covers(run.subject.scopes, scope)) return ['not tested', `It needs the scope ${scope}.`];
  try {
    return await probe.run(trackedSubject(run));
  } catch (error) {
    const observation = await observeFailure(run, error);
    run.status = statusOf(error);
    return observation;
  }
}

/** Runs every probe once, one after another, and gives each result as it comes. After `signal`, the rest are not tested. */
export async function* runSelfTest(subject: Subject, signal?: AbortSignal): AsyncGenerator<Result> {
  const run: Run = { subject, signal, requestsLeft: MAX_REQUESTS - REFRESH_ATTEMPTS };
  for (const probe of PROBES) {
    const start = performance.now();
    run.status = undefined;
    const [outcome, detail] = await observe(run, probe);
    const milliseconds = Math.round(performance.now() - start);
    yield { assumption: probe.assumption, outcome, detail, status: run.status, milliseconds };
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
