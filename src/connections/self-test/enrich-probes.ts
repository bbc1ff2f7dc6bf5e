import { DELIBERATE_BATCH } from '../../iroh/enrich.ts';
import { asList, asObject, isObject, type JsonObject } from '../../iroh/json.ts';
import { postJson } from '../../iroh/transport.ts';
import { bodyOf, judged, type Probe } from './probe.ts';
import { shapeOf } from './shape.ts';

/** They begin with one that the sandbox knows. */
const EXAMPLE_ADDRESSES = Array.from({ length: DELIBERATE_BATCH }, (_, index) => ({
  type: 'ip',
  value: `203.0.113.${index + 9}`,
}));

const isOptionalList = (value: unknown, fits: (item: JsonObject) => boolean) =>
  value === undefined || (Array.isArray(value) && value.every((item) => isObject(item) && fits(item)));

/** What one entry of a reply must look like, and whether it holds anything to judge by. */
interface EntryCheck {
  fits(entry: JsonObject): boolean;
  isEvidence(entry: JsonObject): boolean;
}

function docsOfKind(kind: string, fits: (doc: JsonObject) => boolean): EntryCheck {
  const listIn = (entry: JsonObject) => asObject(entry.data)[kind];
  const docsIn = (entry: JsonObject) => asObject(listIn(entry)).docs;
  const hasGoodDocs = (entry: JsonObject) =>
    Array.isArray(docsIn(entry)) && isOptionalList(docsIn(entry), fits);
  return {
    fits: (entry) => isObject(entry.data) && (listIn(entry) === undefined || hasGoodDocs(entry)),
    isEvidence: (entry) => asList(docsIn(entry)).length > 0,
  };
}

const enrichProbe = (api: string, assumption: string, count: number, check: EntryCheck): Probe => ({
  assumption,
  scope: `enrich/observables/${api}:read`,
  async run({ fetch }) {
    const request = postJson(EXAMPLE_ADDRESSES.slice(0, count), { timeout: 60_000 });
    const body = await bodyOf(fetch(`/iroh/iroh-enrich/${api}/observables`, request));
    const { data, errors } = asObject(body);
    const isEnvelope = isObject(body) && Object.keys(body).every((key) => key === 'data' || key === 'errors');
    const fits =
      isEnvelope &&
      isOptionalList(data, check.fits) &&
      isOptionalList(errors, ({ type }) => typeof type === 'string');
    const counts = `${asList(data).length} entries, ${asList(errors).length} errors`;
    if (fits && !asList(data).map(asObject).some(check.isEvidence))
      return ['not tested', `No module gave anything to judge by: ${counts}.`];
    // The fullest entry shows most of the shape.
    const fullest = asList(data).toSorted((a, b) => JSON.stringify(b).length - JSON.stringify(a).length);
    const shown = Array.isArray(data) ? { ...asObject(body), data: fullest } : body;
    return judged(fits, `${counts}: ${shapeOf(shown, 5)}`);
  },
});

export const ENRICH_PROBES = [
  enrichProbe(
    'deliberate',
    `Deliberate takes ${DELIBERATE_BATCH} observables, and gives verdicts by module`,
    DELIBERATE_BATCH,
    docsOfKind(
      'verdicts',
      ({ disposition, observable }) => typeof disposition === 'number' && isObject(observable),
    ),
  ),
  enrichProbe('refer', 'Refer gives a list of links', 1, {
    fits: ({ url }) => typeof url === 'string',
    isEvidence: () => true,
  }),
  enrichProbe(
    'observe',
    'Observe gives sightings by module',
    1,
    docsOfKind('sightings', ({ observed_time }) => isObject(observed_time)),
  ),
];
