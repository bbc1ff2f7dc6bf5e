// One request to the organization's modules, and its reply as a case's event.

import type { CaseEvent } from '../cases/case.ts';
import { recentReplies } from '../cases/recent-replies.ts';
import { enrich, moduleName, readVerdicts, refer } from '../iroh/enrich.ts';
import type { Observable } from '../iroh/inspect.ts';
import { readObservation } from '../iroh/observe.ts';
import type { IrohFetch } from '../iroh/transport.ts';
import { summarizeSightings } from '../observables/sightings/summary.ts';

interface Iroh {
  fetch: IrohFetch;
  /** IROH's clock. */
  now(): number;
}

async function deliberate(
  { fetch, now }: Iroh,
  values: Observable[],
  signal: AbortSignal,
): Promise<CaseEvent> {
  const reply = await enrich(fetch, 'deliberate', values, signal);
  const modules = reply.entries.map(moduleName);
  return { kind: 'deliberated', reply: { ...readVerdicts(reply), values, modules, at: now() } };
}

async function observe({ fetch, now }: Iroh, value: Observable, signal: AbortSignal): Promise<CaseEvent> {
  const reply = await enrich(fetch, 'observe', [value], signal);
  const modules = reply.entries.map(moduleName);
  return { kind: 'observed', reply: { ...readObservation(reply), value, modules, at: now() } };
}

export const modules = { deliberate, observe, refer, recentReplies, summarizeSightings };

export type Modules = typeof modules;
