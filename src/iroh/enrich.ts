import type { Observable } from './inspect.ts';
import { asList, asObject, asText, isObject, type JsonObject } from './json.ts';
import { scrubTokens } from './secrets.ts';
import { type IrohFetch, postJson, readReply } from './transport.ts';

/** In the order of IROH's numbers, 1 to 5. */
const DISPOSITIONS = ['Clean', 'Malicious', 'Suspicious', 'Common', 'Unknown'] as const;

/** What a module thinks of an observable. */
export type Disposition = (typeof DISPOSITIONS)[number];

/** One module's verdict on one observable. Times are in milliseconds, on IROH's clock. */
export interface ModuleVerdict {
  module: string;
  observable: Observable;
  disposition: Disposition;
  validFrom?: number;
  validUntil?: number;
}

/** A module's failure, which arrives inside a 200. */
export interface ModuleProblem {
  module: string;
  message: string;
  /** The module may have answered all the same. False for a time-out, although IROH calls that a warning. */
  warning: boolean;
  /** Nothing failed: the module only has more sightings than it returned. */
  hasMore?: boolean;
}

/** A link to the observable in a module's own console. */
export interface PivotLink {
  module: string;
  title: string;
  url: string;
}

export const moduleName = (entry: Record<string, unknown>) =>
  asText(entry.module) ?? asText(entry.module_instance_id) ?? 'Unnamed module';

export const timeOf = (value: unknown) => Date.parse(asText(value) ?? '') || undefined;

export const dispositionOf = (doc: Record<string, unknown>): Disposition =>
  DISPOSITIONS[Number(doc.disposition) - 1] ??
  DISPOSITIONS.find((name) => name === doc.disposition_name) ??
  'Unknown';

const TIME_OUT = /time[ds]?[ _-]?out/i;
const MORE_SIGHTINGS = 'too-many-messages-warning';

const isSameInstance = (one: Record<string, unknown>, other: Record<string, unknown>) =>
  !!one.module_instance_id && one.module_instance_id === other.module_instance_id;

/** Modules are third-party code, so each entry is read leniently: one odd answer must not hide the rest. */
export async function enrich(
  fetch: IrohFetch,
  action: string,
  observables: Observable[],
  signal?: AbortSignal,
) {
  const body = observables.map(({ type, value }) => ({ type, value }));
  const reply = await fetch(
    `/iroh/iroh-enrich/${action}/observables`,
    postJson(body, { signal, timeout: 60_000 }),
  );
  const { data, errors } = await readReply(reply, isObject);
  const entries = asList(data).map(asObject);
  // An error may name its module by the instance alone.
  const nameOf = (error: Record<string, unknown>) =>
    moduleName({ ...entries.find((entry) => isSameInstance(entry, error)), ...error });
  const problems = asList(errors)
    .map(asObject)
    .map(
      (error): ModuleProblem => ({
        module: nameOf(error),
        message: scrubTokens(asText(error.message) ?? asText(error.code) ?? 'no reason given'),
        warning: error.type === 'warning' && !TIME_OUT.test(`${error.code} ${error.message}`),
        ...(error.code === MORE_SIGHTINGS && { hasMore: true }),
      }),
    );
  return { entries, problems };
}

export { DELIBERATE_BATCH } from './batches.ts';

/** A reply's entry for each module, and its errors. */
export interface EnrichReply {
  entries: JsonObject[];
  problems: ModuleProblem[];
}

export function readVerdicts({ entries, problems }: EnrichReply) {
  const verdicts = entries.flatMap((entry) =>
    asList(asObject(asObject(entry.data).verdicts).docs)
      .map(asObject)
      .map((doc): ModuleVerdict => {
        const { type, value } = asObject(doc.observable);
        const validity = asObject(doc.valid_time);
        return {
          module: moduleName(entry),
          observable: { type: asText(type) ?? '', value: asText(value) ?? '' },
          disposition: dispositionOf(doc),
          validFrom: timeOf(validity.start_time),
          validUntil: timeOf(validity.end_time),
        };
      }),
  );
  return { verdicts, problems };
}

/** Every module's verdicts, and the modules that failed. Ask about 25 observables at most. */
export const deliberate = async (fetch: IrohFetch, observables: Observable[], signal?: AbortSignal) =>
  readVerdicts(await enrich(fetch, 'deliberate', observables, signal));

/** One observable at a time, since a link does not name its own. Only http(s) links are kept. */
export async function refer(fetch: IrohFetch, observable: Observable, signal?: AbortSignal) {
  const { entries, problems } = await enrich(fetch, 'refer', [observable], signal);
  const links = entries.flatMap((entry): PivotLink[] => {
    const url = asText(entry.url) ?? '';
    if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) return [];
    return [{ module: moduleName(entry), title: asText(entry.title) ?? new URL(url).host, url }];
  });
  return { links, problems };
}
