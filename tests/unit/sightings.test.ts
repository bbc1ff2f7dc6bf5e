import { expect, test } from 'vitest';
import { observe } from '../../src/iroh/observe.ts';
import { toCsv } from '../../src/observables/export/csv.ts';
import { summarizeSightings } from '../../src/observables/sightings/summary.ts';

const OBSERVABLE = { type: 'ip', value: '192.0.2.1' };

const on = (names, more) => ({
  observed_time: { start_time: '2030-01-02T03:04:05.000Z' },
  count: 5000,
  targets: [
    { type: 'endpoint', observables: Object.entries(names).map(([type, value]) => ({ type, value })) },
  ],
  ...more,
});

async function observed(docs) {
  const reply = { data: [{ module: 'M', data: { sightings: { count: 9000, docs } } }] };
  return { observable: OBSERVABLE, ...(await observe(async () => Response.json(reply), OBSERVABLE)) };
}

const summary = async (docs) => summarizeSightings([await observed(docs)]);

test.each([
  [
    'an agent’s id',
    [
      { amp_computer_guid: '1', hostname: 'old' },
      { amp_computer_guid: '1', hostname: 'new' },
    ],
    1,
  ],
  [
    'a host name in any case',
    [{ hostname: 'PC' }, { hostname: 'pc', ms_machine_id: '1' }, { ms_machine_id: '1' }],
    1,
  ],
  [
    'two products on one host',
    [
      { hostname: 'pc', amp_computer_guid: '1' },
      { hostname: 'pc', ms_machine_id: '2' },
    ],
    1,
  ],
  [
    'one name with two agents',
    [
      { hostname: 'pc', amp_computer_guid: '1' },
      { hostname: 'pc', amp_computer_guid: '2' },
    ],
    2,
  ],
  [
    'an address alone',
    [{ hostname: 'a', ip: '10.0.0.1' }, { hostname: 'b', ip: '10.0.0.1' }, { ip: '10.0.0.1' }],
    3,
  ],
])('merging by %s', async (_, targets, count) =>
  expect((await summary(targets.map((names) => on(names)))).assets).toHaveLength(count),
);

test('what is ours, and documents are counted rather than their counts', async () => {
  const { assets, outside } = await summary([
    on({ hostname: 'pc' }),
    on({ email: 'leaked@example.com' }, { internal: false }),
    on({}, { targets: [] }),
    on({}, { targets: undefined, internal: true }),
  ]);
  expect(assets.map(({ kind, tallies }) => [kind, tallies[0].count])).toEqual([
    ['machine', 1],
    ['unnamed', 1],
  ]);
  expect(outside).toEqual([{ module: 'M', count: 2, capped: false }]);
});

test('a module’s cap shows as 100+', async () => {
  const observations = new Map([['ip 192.0.2.1', await observed(Array(100).fill(on({ hostname: 'pc' })))]]);
  expect(toCsv([OBSERVABLE], new Map(), observations)).toContain(',100+,pc,"2030-01-02 03:04:05 UTC",');
});

test('neither a data table nor a link that is not https is kept', async () => {
  const docs = ['javascript:secret', 'http://secret.example/'].map((source_uri) =>
    on({ hostname: 'pc' }, { source_uri, data: { rows: [['secret']] } }),
  );
  expect(JSON.stringify(await observed(docs))).not.toContain('secret');
});
