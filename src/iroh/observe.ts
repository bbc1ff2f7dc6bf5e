import {
  type Disposition,
  dispositionOf,
  type EnrichReply,
  enrich,
  type ModuleProblem,
  moduleName,
  timeOf,
} from './enrich.ts';
import type { Observable } from './inspect.ts';
import { asList, asObject, asText, type JsonObject } from './json.ts';
import { clipped, proseOf } from './module-words.ts';
import type { IrohFetch } from './transport.ts';

/** Modules stop at this many documents, mostly without saying so. */
export const MODULE_CAP = 100;

/** A machine or account on which something was seen. */
export interface Target {
  /** Such as `endpoint` or `email`. */
  type: string;
  /** Its names: host name, agent id, addresses. */
  observables: Observable[];
  os?: string;
}

/** One sighting document. Its `count` is left out as unreliable, and its `data` table since it can hold passwords. */
export interface Sighting {
  module: string;
  title?: string;
  /** What came of it, such as `blocked` or `allowed`, clipped. Most modules give none, which says nothing. */
  resolution?: string;
  /** As clipped plain text, without code blocks and tables. */
  description?: string;
  /** In the organization: `internal` is true, or is absent and there are targets. */
  internal: boolean;
  targets: Target[];
  /** In milliseconds. */
  start?: number;
  /** In milliseconds; the start, if the module gave no end. */
  end?: number;
  /** The sighting in the module's own console. Only https links are kept. */
  sourceUri?: string;
}

/** The why of a verdict. */
export interface Judgement {
  module: string;
  disposition: Disposition;
  reason?: string;
  source?: string;
  /** Only https links are kept. */
  sourceUri?: string;
  severity?: string;
  confidence?: string;
  /** In milliseconds. */
  validUntil?: number;
}

/** What the modules know about one observable. */
export interface Observation {
  sightings: Sighting[];
  judgements: Judgement[];
  /** Modules that say they have more sightings, or gave as many as they ever do. */
  cappedModules: string[];
  problems: ModuleProblem[];
}

const docsOf = (entry: JsonObject, kind: string) =>
  asList(asObject(asObject(entry.data)[kind]).docs).map(asObject);

function httpsLink(value: unknown): string | undefined {
  const address = asText(value) ?? '';
  return /^https:\/\//i.test(address) && URL.canParse(address) ? new URL(address).href : undefined;
}

function readTarget({ type, observables, os }: JsonObject): Target {
  const names = asList(observables)
    .map(asObject)
    .map((name) => ({ type: asText(name.type) ?? '', value: asText(name.value) ?? '' }));
  return { type: asText(type) ?? '', observables: names.filter(({ value }) => value), os: asText(os) };
}

function readSighting(module: string, doc: JsonObject): Sighting {
  const targets = asList(doc.targets).map(asObject).map(readTarget);
  const { start_time, end_time } = asObject(doc.observed_time);
  return {
    module,
    title: asText(doc.title) ?? asText(doc.short_description),
    resolution: clipped(doc.resolution),
    description: proseOf(doc.description),
    internal: typeof doc.internal === 'boolean' ? doc.internal : targets.length > 0,
    targets,
    start: timeOf(start_time),
    end: timeOf(end_time) ?? timeOf(start_time),
    sourceUri: httpsLink(doc.source_uri),
  };
}

const readJudgement = (module: string, doc: JsonObject): Judgement => ({
  module,
  disposition: dispositionOf(doc),
  reason: asText(doc.reason),
  source: asText(doc.source),
  sourceUri: httpsLink(doc.source_uri),
  severity: asText(doc.severity),
  confidence: asText(doc.confidence),
  validUntil: timeOf(asObject(doc.valid_time).end_time),
});

export function readObservation({ entries, problems }: EnrichReply): Observation {
  const readAll = <T>(kind: string, read: (module: string, doc: JsonObject) => T) =>
    entries.flatMap((entry) => docsOf(entry, kind).map((doc) => read(moduleName(entry), doc)));
  const full = entries.filter((entry) => docsOf(entry, 'sightings').length >= MODULE_CAP).map(moduleName);
  const withMore = problems.filter(({ hasMore }) => hasMore).map(({ module }) => module);
  return {
    sightings: readAll('sightings', readSighting),
    judgements: readAll('judgements', readJudgement),
    cappedModules: [...new Set([...full, ...withMore])],
    problems,
  };
}

/** Sightings and judgements, for one observable at a time, since nothing ties a sighting to the question. */
export const observe = async (
  fetch: IrohFetch,
  observable: Observable,
  signal?: AbortSignal,
): Promise<Observation> => readObservation(await enrich(fetch, 'observe', [observable], signal));
