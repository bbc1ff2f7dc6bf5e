import type { Observable } from '../../iroh/inspect.ts';

const SAMPLE_HASH = '5a'.repeat(32);

export const SAMPLE_TEXT = `Sample incident notes. Every name and address here is reserved for examples.

09:14 Mail from billing[@]invoices.example[.]net links to hxxps://login.example[.]net/Reset?id=42
09:16 Workstation 10.20.30.40 resolves login.example[.]net to 203.0.113[.]9
09:17 It downloads a file with SHA-256 ${SAMPLE_HASH}
09:21 Beacons go to 198.51.100[.]23 and 2001:db8::23, then to 192.0.2[.]77
09:30 Ordinary traffic goes on to www.example.com and cdn.example.org
`;

const DAY = 24 * 3600_000;

const [CLEAN, MALICIOUS, SUSPICIOUS, COMMON, UNKNOWN] = [1, 2, 3, 4, 5];

/** Per module: a value, its disposition, and for how many more days that holds. */
const VERDICTS: Record<string, [value: string, disposition: number, days?: number][]> = {
  'Sample Reputation (sample data)': [
    ['login.example.net', MALICIOUS],
    ['https://login.example.net/Reset?id=42', MALICIOUS],
    ['203.0.113.9', SUSPICIOUS],
    ['198.51.100.23', SUSPICIOUS],
    ['www.example.com', CLEAN],
    ['cdn.example.org', COMMON],
    ['invoices.example.net', UNKNOWN],
  ],
  'Sample Feed (sample data)': [
    ['203.0.113.9', MALICIOUS],
    [SAMPLE_HASH, MALICIOUS],
    ['192.0.2.77', MALICIOUS, -2],
  ],
};

/** Asking about this name makes a module fail inside a 200. */
const FAILING_NAME = 'timeout.example.com';

const moduleIds = (index: number) => ({
  module_instance_id: `sample-instance-${index}`,
  module_type_id: `sample-type-${index}`,
});

export function deliberateOn(observables: Observable[], now: number) {
  const data = Object.entries(VERDICTS).map(([module, known], index) => {
    const docs = observables.flatMap((observable) =>
      known
        .filter(([value]) => value === observable.value)
        .map(([, disposition, days = 30]) => ({
          type: 'verdict',
          disposition,
          observable,
          valid_time: {
            start_time: new Date(now - 30 * DAY).toISOString(),
            end_time: new Date(now + days * DAY).toISOString(),
          },
        })),
    );
    return {
      module,
      ...moduleIds(index),
      data: docs.length ? { verdicts: { count: docs.length, docs } } : {},
    };
  });
  if (!observables.some(({ value }) => value === FAILING_NAME)) return { data };
  const failure = {
    module: 'Sample Slow Module (sample data)',
    code: 'timeout',
    message: 'The module timed out',
    type: 'fatal',
  };
  return { data, errors: [{ ...failure, ...moduleIds(2) }] };
}

export const referTo = (observables: Observable[]) => ({
  data: observables.map(({ type, value }) => ({
    id: `sample-search-${type}`,
    module: 'Sample Search (sample data)',
    title: `Search for this ${type}`,
    description: 'A sample link to a reserved name',
    url: `https://search.example.com/?${new URLSearchParams({ type, value })}`,
    categories: ['Search'],
  })),
});
