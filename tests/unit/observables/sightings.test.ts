import { expect, test } from 'vitest';
import { observe } from '../../../src/iroh/observe.ts';
import { mergeObservation } from '../../../src/observables/sightings/observed.ts';
import { summarizeSightings } from '../../../src/observables/sightings/summary.ts';
import { describeOutcomes, describeReach } from '../../../src/observables/sightings/words.ts';
import { csvOf } from '../../support/answers.ts';

const OBSERVABLE = { type: 'ip', value: '192.0.2.1' };

const on = (names, more) => ({
  observed_time: { start_time: '2030-01-02T03:04:05.000Z' },
  count: 5000,
  targets: [
    { type: 'endpoint', observables: Object.entries(names).map(([type, value]) => ({ type, value })) },
  ],
  ...more,
});

async function observed(docs, errors) {
  const data = [{ module: 'M', module_instance_id: 'm', data: { sightings: { count: 9000, docs } } }];
  const reply = { data, errors };
  const observation = await observe(async () => Response.json(reply), OBSERVABLE);
  return mergeObservation(undefined, { ...observation, value: OBSERVABLE, modules: ['M'], at: 1 });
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
  ['a short name and its full form', [{ hostname: 'PC.corp.example' }, { device: 'pc' }], 1],
  [
    'a short name with two full forms',
    [{ hostname: 'pc.a.example' }, { hostname: 'pc.b.example' }, { hostname: 'pc' }],
    3,
  ],
  [
    'an address alone',
    [{ hostname: 'a', ip: '10.0.0.1' }, { hostname: 'b', ip: '10.0.0.1' }, { ip: '10.0.0.1' }],
    3,
  ],
  ['a device’s name', [{ device: 'PC', user: 'a' }, { hostname: 'pc' }, { device: 'other', user: 'a' }], 2],
  [
    'a device’s id beside a common name',
    [
      { hostname: 'phone', device: 'k1' },
      { hostname: 'phone', device: 'k2' },
    ],
    2,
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
  expect(csvOf([OBSERVABLE], { observations })).toContain(',100+,pc,"2030-01-02 03:04:05 UTC",');
});

test('neither a data table nor a link that is not https is kept', async () => {
  const docs = ['javascript:secret', 'http://secret.example/'].map((source_uri) =>
    on({ hostname: 'pc' }, { source_uri, data: { rows: [['secret']] } }),
  );
  expect(JSON.stringify(await observed(docs))).not.toContain('secret');
});

const csvWith = (one) => csvOf([OBSERVABLE], { observations: new Map([['ip 192.0.2.1', one]]) });

test.each([
  [[1, 2].map((n) => ({ device: `pc${n}`, user: 'SYSTEM', ip: `10.0.0.${n}` })), '2 machines'],
  [[1, 2].map((n) => ({ user: 'SYSTEM', ip: `10.0.0.${n}` })), '2 unnamed devices'],
  [[{ device: '10.0.0.1' }], '1 unnamed device'],
  [[1, 2].map((n) => ({ email: 'a@example.com', cisco_mid: `${n}` })), '1 account'],
  [[{ cisco_mid: '1' }], '1 mail message'],
])('%j are %s', async (targets, words) => {
  const { assets } = await summary(targets.map((names) => on(names)));
  expect(describeReach(assets)).toBe(`Seen on ${words} in the organization.`);
});

test('a firewall reports, and is not what was reached', async () => {
  const firewall = { type: 'network.firewall', observables: [{ type: 'ngfw_name', value: 'edge' }] };
  const beside = await summary([on({}, { targets: [firewall, ...on({ hostname: 'pc' }).targets] })]);
  expect(beside.assets).toMatchObject([{ name: 'pc', tallies: [{ sensors: ['edge'] }] }]);
  const alone = await summary([on({}, { targets: [firewall] })]);
  expect(describeReach(alone.assets)).toBe('Seen in the organization, with no machine or account named.');
});

test('a machine’s most urgent sighting comes first, whichever reply came first', async () => {
  const blocked = await observed([on({ hostname: 'a' }, { resolution: 'blocked' })]);
  const executed = await observed([on({ hostname: 'a' }, { description: 'Executed by cmd.exe' })]);
  const { assets } = summarizeSightings([blocked, { ...executed, observable: { type: 'md5', value: 'f' } }]);
  expect(assets[0].tallies.map(({ happened }) => happened)).toEqual([['Executed by cmd.exe'], ['blocked']]);
});

test('what happened is the module’s word, the most urgent first, and silence implies nothing', async () => {
  const one = await observed([
    on({ hostname: 'a' }, { resolution: 'Blocked', title: 'Filter' }),
    on({ hostname: 'b' }),
    on({ hostname: 'c' }, { description: 'Threat Quarantined' }),
    on({ hostname: 'd' }, { description: '**Executed by** [cmd.exe](https://example.com/)' }),
    on({ hostname: 'e' }, { resolution: 'not allowed', description: 'Not executed by anyone' }),
  ]);
  const { assets } = summarizeSightings([one]);
  expect(assets.map(({ name, tallies }) => [name, ...tallies[0].happened])).toEqual([
    ['d', 'Executed by cmd.exe'],
    ['b'],
    ['e', 'not allowed: Not executed by anyone'],
    ['a', 'Blocked: Filter'],
    ['c', 'Threat Quarantined'],
  ]);
  expect(describeOutcomes(assets)).toBe('The modules say: executed on 1, quarantined on 1, blocked on 1.');
  expect(describeOutcomes(assets.slice(1, 3))).toBe('');
  expect(csvWith(one)).toContain('"d: Executed by cmd.exe (M) | e: not allowed');
});

test('a quarantine that failed is not hidden by one that worked', async () => {
  const { assets } = await summary([
    on({ hostname: 'other' }),
    on({ hostname: 'pc' }, { description: 'Threat Quarantined' }),
    on({ hostname: 'pc' }, { description: 'Quarantine Failure' }),
  ]);
  expect(assets[0].name).toBe('pc');
  expect(describeOutcomes(assets)).toBe('The modules say: quarantine failed on 1, quarantined on 1.');
});

test('many variants of one event do not crowd out another', async () => {
  const variants = Array.from({ length: 50 }, (_, n) => `Threat Detected ${n}`);
  const docs = [...variants, 'Executed by x'].map((description) => on({ hostname: 'pc' }, { description }));
  expect((await summary(docs)).assets[0].tallies[0].happened).toEqual([
    'Executed by x',
    'Threat Detected 0',
    'and 49 more',
  ]);
});

test('a description is clipped, and loses its records and tables', async () => {
  const descriptions = [
    'A\n```\npassword=secret\n```',
    'B\n```secret',
    'C\n| a | secret |',
    'D'.repeat(9999),
  ];
  const { sightings } = await observed(descriptions.map((description) => on({}, { description })));
  expect(sightings.map(({ description }) => description)).toEqual(['A', 'B', 'C', `${'D'.repeat(160)}…`]);
});

test.each([{ module: 'M' }, { module_instance_id: 'm' }])(
  'a warning of more sightings from %j gives a +, and is no failure',
  async (name) => {
    const warning = { ...name, code: 'too-many-messages-warning', message: 'More', type: 'warning' };
    const one = await observed([on({ hostname: 'pc' })], [warning]);
    expect(one.failures).toEqual([]);
    expect(csvWith(one)).toContain(',1+,pc,');
  },
);
