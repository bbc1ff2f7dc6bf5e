import type { Observable } from './inspect.ts';
import { asList, asObject, asText, isObject } from './json.ts';
import { type IrohFetch, postJson, readReply } from './transport.ts';

/** In the order of IROH's numbers, 1 to 5. */
const DISPOSITIONS = ['Clean', 'Malicious', 'Suspicious', 'Common', 'Unknown'] as const;

export type Disposition = (typeof DISPOSITIONS)[number];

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
  warning: boolean;
}

export interface PivotLink {
  module: string;
  title: string;
  url: string;
}

const moduleName = (entry: Record<string, unknown>) =>
  asText(entry.module) ?? asText(entry.module_instance_id) ?? 'Unnamed module';

const time = (value: unknown) => Date.parse(asText(value) ?? '') || undefined;

/** Modules are third-party code, so each entry is read leniently: one odd answer must not hide the rest. */
async function enrich(fetch: IrohFetch, action: string, observables: Observable[], signal?: AbortSignal) {
  const body = observables.map(({ type, value }) => ({ type, value }));
  const reply = await fetch(
    `/iroh/iroh-enrich/${action}/observables`,
    postJson(body, { signal, timeout: 60_000 }),
  );
  const { data, errors } = await readReply(reply, isObject);
  const problems = asList(errors)
    .map(asObject)
    .map(
      (error): ModuleProblem => ({
        module: moduleName(error),
        message: asText(error.message) ?? asText(error.code) ?? 'no reason given',
        warning: error.type === 'warning',
      }),
    );
  return { entries: asList(data).map(asObject), problems };
}

export async function deliberate(fetch: IrohFetch, observables: Observable[], signal?: AbortSignal) {
  const { entries, problems } = await enrich(fetch, 'deliberate', observables, signal);
  const verdicts = entries.flatMap((entry) =>
    asList(asObject(asObject(entry.data).verdicts).docs)
      .map(asObject)
      .map((doc): ModuleVerdict => {
        const { type, value } = asObject(doc.observable);
        const validity = asObject(doc.valid_time);
        return {
          module: moduleName(entry),
          observable: { type: asText(type) ?? '', value: asText(value) ?? '' },
          disposition:
            DISPOSITIONS[Number(doc.disposition) - 1] ??
            DISPOSITIONS.find((name) => name === doc.disposition_name) ??
            'Unknown',
          validFrom: time(validity.start_time),
          validUntil: time(validity.end_time),
        };
      }),
  );
  return { verdicts, problems };
}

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
