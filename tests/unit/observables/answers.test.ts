import { expect, test } from 'vitest';
import { keyOf } from '../../../src/observables/keys.ts';
import { mergeObservation } from '../../../src/observables/sightings/observed.ts';
import { mergeVerdicts } from '../../../src/observables/verdicts.ts';
import { csvOf } from '../../support/answers.ts';

test.each([
  ['domain', 'Login.Example.NET', 'login.example.net', true],
  ['domain', 'BÜCHER.example', 'bücher.example', true],
  ['sha256', 'AB'.repeat(32), 'ab'.repeat(32), true],
  ['email', 'First.Last@Example.org', 'first.last@example.org', true],
  ['ipv6', '2001:DB8::A', '2001:db8::a', true],
  ['url', 'HTTPS://Example.NET:8443/a?b', 'https://example.net:8443/a?b', true],
  ['url', 'https://example.net/A', 'https://example.net/a', false],
  ['url', 'https://example.net?Q', 'https://example.net?q', false],
  ['url', 'https://User@example.net/', 'https://user@example.net/', false],
  ['url', 'example.net/A://b', 'example.net/a://b', false],
  ['mutex', 'Global', 'global', false],
])('the %s values %s and %s are one row: %s', (type, one, other, isSame) =>
  expect(keyOf({ type, value: one }) === keyOf({ type, value: other })).toBe(isSame),
);

const VALUE = { type: 'ip', value: '192.0.2.1' };
const TIME_OUT = { module: 'M', message: 'timed out', warning: false };
const says = (disposition, more) => ({ module: 'M', observable: VALUE, disposition, ...more });
const reply = (more) => ({ values: [VALUE], verdicts: [], problems: [], modules: ['M'], at: 2000, ...more });

test.each([
  ['its own empty answer', {}, 'No verdict'],
  ['its own other answer', { verdicts: [says('Clean')] }, 'Clean'],
  [
    'its answer with a warning',
    { verdicts: [says('Clean')], problems: [{ module: 'M', warning: true }] },
    'Clean',
  ],
  ['its time-out', { modules: [], problems: [TIME_OUT] }, 'Malicious'],
  ['its time-out beside an empty entry', { problems: [TIME_OUT] }, 'Malicious'],
  [
    'a namesake’s answer beside its time-out',
    { verdicts: [says('Clean')], problems: [TIME_OUT] },
    'Malicious',
  ],
  ['its absence', { modules: ['Other'] }, 'Malicious'],
])('after a module said Malicious, %s leaves %#', (_, more, verdict) => {
  const first = mergeVerdicts(
    new Map(),
    reply({ verdicts: [says('Malicious', { validUntil: 1500 })], at: 1000 }),
  );
  expect(mergeVerdicts(first, reply(more)).get('ip 192.0.2.1').verdict).toBe(verdict);
});

const seenOn = (value) => ({
  module: 'M',
  internal: true,
  targets: [{ type: 'endpoint', observables: [{ type: 'hostname', value }] }],
});
const observed = (known, more) =>
  mergeObservation(known, {
    value: VALUE,
    sightings: [],
    judgements: [],
    cappedModules: [],
    problems: [],
    modules: ['M'],
    at: 2000,
    ...more,
  });

test('half an answer adds to the earlier sightings, and repeats none', () => {
  const first = observed(undefined, { sightings: ['a', 'b'].map(seenOn), cappedModules: ['M'], at: 1000 });
  const second = observed(first, { sightings: ['b', 'c'].map(seenOn), problems: [TIME_OUT] });
  expect(csvOf([VALUE], { observations: new Map([['ip 192.0.2.1', second]]) })).toContain(
    '"M: sightings from 1970-01-01 00:00:01 UTC","3+ | M: failed","b | c | a"',
  );
  expect(observed(second, {})).toMatchObject({ sightings: [], cappedModules: [], failures: [] });
});

test('the CSV does not say that none was reported where every module failed', () => {
  const observations = new Map([['ip 192.0.2.1', observed(undefined, { problems: [TIME_OUT] })]]);
  expect(csvOf([VALUE], { observations })).toContain(',"Not checked | M: failed",');
});
