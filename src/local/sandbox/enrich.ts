import type { Observable } from '../../iroh/inspect.ts';
import { FAILING_NAME, type SampleVerdict, VERDICTS } from './sample-data.ts';
import { type SampleSighting, SIGHTINGS } from './sample-sightings.ts';

const HOUR = 3600_000;
const DAY = 24 * HOUR;

const DISPOSITION_NUMBERS = { Clean: 1, Malicious: 2, Suspicious: 3, Common: 4, Unknown: 5 };

const iso = (time: number) => new Date(time).toISOString();

function moduleNamed(module: string) {
  const slug = module.toLowerCase().replace(' (sample data)', '').replaceAll(' ', '-');
  return { module, module_instance_id: `${slug}-instance`, module_type_id: `${slug}-type` };
}

const entity = (type: string) => ({
  type,
  id: `transient:${type}-${crypto.randomUUID()}`,
  schema_version: '1.0.22',
});

const verdictDoc = ({ disposition, days = 30 }: SampleVerdict, observable: Observable, now: number) => ({
  type: 'verdict',
  disposition: DISPOSITION_NUMBERS[disposition],
  disposition_name: disposition,
  observable,
  valid_time: { start_time: iso(now - 30 * DAY), end_time: iso(now + days * DAY) },
});

const judgementDoc = (sample: SampleVerdict, observable: Observable, now: number) => ({
  ...verdictDoc(sample, observable, now),
  ...entity('judgement'),
  reason: sample.reason,
  source: 'Sample source',
  source_uri: `https://intel.example.com/?${new URLSearchParams({ q: observable.value })}`,
  priority: 90,
  severity: sample.disposition === 'Malicious' ? 'High' : 'Low',
  confidence: 'High',
});

/** As real modules do, it leaves `internal` out beside targets, and puts the whole result's size in each `count`. */
const sightingDocs = ({ says, hoursAgo, targets }: SampleSighting, observable: Observable, now: number) =>
  hoursAgo.map((hours) => {
    const observed_time = { start_time: iso(now - hours * HOUR) };
    return {
      ...entity('sighting'),
      ...says,
      observables: [observable],
      observed_time,
      count: hoursAgo.length,
      confidence: 'High',
      source_uri: `https://console.example.com/events/${hours}`,
      ...(targets
        ? { targets: targets.map((target) => ({ ...target, observed_time })) }
        : { internal: false }),
    };
  });

/** One entry for each module, whose `data` is empty when it knows nothing. */
function entries<Sample extends { value: string }>(
  samples: Record<string, Sample[]>,
  observables: Observable[],
  kinds: Record<string, (sample: Sample, observable: Observable) => object | object[]>,
) {
  return Object.entries(samples).map(([module, known]) => {
    const data = Object.entries(kinds).flatMap(([kind, toDocs]) => {
      const docs = observables.flatMap((observable) =>
        known
          .filter(({ value }) => value === observable.value)
          .flatMap((sample) => toDocs(sample, observable)),
      );
      return docs.length ? [[kind, { count: docs.length, docs }]] : [];
    });
    return { ...moduleNamed(module), data: Object.fromEntries(data) };
  });
}

type ModuleReply = ReturnType<typeof moduleNamed>;

/** IROH reports a time-out as a warning. */
const timeOutOf = (module: string) => ({
  ...moduleNamed(module),
  code: 'module-timeout',
  message: 'The module timed out',
  type: 'warning',
});

/** The module that the fail-module switch hits: the first with an answer, so that asking again shows a difference. */
const moduleToFail = (replies: ReturnType<typeof entries>) =>
  (replies.find(({ data }) => Object.keys(data).length) ?? replies[0])?.module;

function envelope(
  replies: ModuleReply[],
  observables: Observable[],
  { warnings = [], failing }: { warnings?: ModuleReply[]; failing?: string },
) {
  const answered = ({ module }: ModuleReply) => module !== failing;
  const errors = warnings.filter(answered);
  if (failing) errors.push(timeOutOf(failing));
  if (observables.some(({ value }) => value === FAILING_NAME))
    errors.push(timeOutOf('Sample Slow Module (sample data)'));
  const data = replies.filter(answered);
  return errors.length ? { data, errors } : { data };
}

const warningsOfMore = (observables: Observable[]) =>
  Object.entries(SIGHTINGS).flatMap(([module, samples]) =>
    samples
      .filter(({ value, hasMore }) => hasMore && observables.some((asked) => asked.value === value))
      .map(({ value }) => ({
        ...moduleNamed(module),
        code: 'too-many-messages-warning',
        message: `More records name ${value} than were returned`,
        type: 'warning',
      })),
  );

export function deliberateOn(observables: Observable[], now: number, moduleFails = false) {
  const verdicts = (sample: SampleVerdict, observable: Observable) => verdictDoc(sample, observable, now);
  const replies = entries(VERDICTS, observables, { verdicts });
  return envelope(replies, observables, { failing: moduleFails ? moduleToFail(replies) : undefined });
}

export function observeOn(observables: Observable[], now: number, moduleFails = false) {
  const intelligence = entries(VERDICTS, observables, {
    verdicts: (sample, observable) => verdictDoc(sample, observable, now),
    judgements: (sample, observable) => judgementDoc(sample, observable, now),
  });
  const sensors = entries(SIGHTINGS, observables, {
    sightings: (sample, observable) => sightingDocs(sample, observable, now),
  });
  return envelope([...intelligence, ...sensors], observables, {
    warnings: warningsOfMore(observables),
    failing: moduleFails ? moduleToFail(sensors) : undefined,
  });
}

export const referTo = (observables: Observable[]) => ({
  data: observables.map(({ type, value }) => ({
    id: `sample-search-${type}`,
    ...moduleNamed('Sample Search (sample data)'),
    title: `Search for this ${type}`,
    description: 'A sample link to a reserved name',
    url: `https://search.example.com/?${new URLSearchParams({ type, value })}`,
    categories: ['Search'],
  })),
});
