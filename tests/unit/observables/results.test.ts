import { createHash } from 'node:crypto';
import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { toStix } from '../../../src/observables/export/stix.ts';
import { mergeVerdicts } from '../../../src/observables/verdicts.ts';
import { csvOf } from '../../support/answers.ts';

const NOW = Date.UTC(2030, 0);
const DOMAIN = { type: 'domain', value: 'A.example' };
const verdict = (disposition, more) => ({
  module: 'M',
  observable: { ...DOMAIN, value: 'a.example' },
  disposition,
  ...more,
});

const assess = (values, verdicts, problems, at) => [
  ...mergeVerdicts(new Map(), { values, verdicts, problems, at, modules: ['M'] }),
];

test.each([
  [[verdict('Clean'), verdict('Malicious'), verdict('Suspicious')], 'Malicious'],
  [[verdict('Clean'), verdict('Common'), verdict('Unknown')], 'Common'],
  [[verdict('Unknown'), verdict('Clean')], 'Clean'],
  [[verdict('Unknown')], 'Unknown'],
  [[verdict('Clean'), verdict('Common')], 'Common'],
  [[verdict('Clean'), verdict('Malicious', { validUntil: NOW - 1 })], 'Clean'],
  [[verdict('Clean', { validUntil: NOW - 1 }), verdict('Clean', { validFrom: NOW + 1e7 })], 'No verdict'],
  [[verdict('Malicious', { validFrom: NOW + 2000 })], 'Malicious'],
  [[verdict('Clean', { observable: { type: 'url', value: 'A.example' } })], 'No verdict'],
])('the worst current verdict (%#)', (verdicts, worst) =>
  expect(assess([DOMAIN], verdicts, [], NOW)[0][1].verdict).toBe(worst),
);

test('a warning leaves a row partial, unless its module answered for that row', () => {
  const other = { type: 'ip', value: '192.0.2.1' };
  const assessed = assess([DOMAIN, other], [verdict('Clean')], [{ module: 'M', warning: true }], NOW);
  expect(assessed.map(([, { failures }]) => failures.length)).toEqual([0, 1]);
});

test.each([
  ['Malicious', 'Malicious'],
  ['Clean', '"Clean (partial)"'],
])('CSV with a failed module beside %s', (disposition, cell) => {
  const verdicts = new Map(assess([DOMAIN], [verdict(disposition)], [{ module: 'Slow' }], NOW));
  const guessed = {
    type: 'url',
    value: 'http://é.example/"a",b',
    locations: [{ path: 'a.pdf › page 1' }, { path: 'b' }],
    uncertainty: 'Torn',
  };
  expect(csvOf([DOMAIN, guessed], { verdicts }).split('\r\n')).toEqual([
    '\ufefftype,value,verdict,modules,found_in,notes,sightings,seen_on,first_seen,last_seen,outside_sightings,what_happened,role',
    `domain,A.example,${cell},"M: ${disposition} | Slow: failed",,"partial: a module failed","Not checked",,,,,,`,
    'url,"http://é.example/""a"",b","Not checked",,"a.pdf › page 1 | b","uncertain: Torn","Not checked",,,,,,',
    '',
  ]);
});

test.each([
  ['url', 'https://a.example/{x}|é?q=[1]%#a#b', 'https://a.example/%7Bx%7D%7C%C3%A9?q=%5B1%5D%25#a%23b'],
  ['url', 'http://[2001:db8::1]:8080/A%20b', 'http://[2001:db8::1]:8080/A%20b'],
  ['url', 'https://{host}/a', undefined],
  ['email', 'sample@bücher.example', 'sample@xn--bcher-kva.example'],
  ['email', 'zoë@example.com', undefined],
])('STIX encodes the %s %s, or leaves it out', (type, value, expected) => {
  const { bundle, skipped } = toStix([{ type, value }]);
  expect([bundle.objects?.[0].value, skipped.length]).toEqual([expected, expected ? 0 : 1]);
});

test('no cell can become a formula, whichever separator Excel expects', () => {
  const text = fc.array(fc.constantFrom(...'=+-@\t\r\n ;,"a＝')).map((parts) => parts.join(''));
  fc.assert(
    fc.property(text, text, (type, value) => {
      const csv = csvOf([{ type, value }]);
      for (const delimiter of [',', ';']) {
        expect(
          Papa.parse(csv, { delimiter })
            .data.flat()
            .filter((cell) => /^\s*[=+\-@＝]/.test(cell)),
        ).toEqual([]);
      }
    }),
    { numRuns: 500 },
  );
});

test('STIX objects have the ids that §2.9 prescribes, and what has no object is reported', () => {
  function idFor(type, canonical) {
    const hash = createHash('sha1')
      .update('00abedb4aa42466c9c01fed23315a9b7', 'hex')
      .update(canonical)
      .digest();
    hash[6] = (hash[6] & 0x0f) | 0x50;
    hash[8] = (hash[8] & 0x3f) | 0x80;
    return `${type}--${hash.toString('hex', 0, 16).replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')}`;
  }
  const object = (type, canonical) => ({
    type,
    spec_version: '2.1',
    id: idFor(type, canonical),
    ...JSON.parse(canonical),
  });
  const rows = [
    ['ip', '198.51.100.3'],
    ['sha256', 'AB'.repeat(32)],
    ['sha256', 'ab'.repeat(32)],
    ['mac_address', '00-00-5E-00-53-01'],
    ['url', 'https://é.example/'],
    ['md5', 'short'],
    ['constructor', 'x'],
  ].map(([type, value]) => ({ type, value }));
  const { bundle, skipped } = toStix(rows);
  expect(bundle).toEqual({
    type: 'bundle',
    id: expect.stringMatching(/^bundle--[\da-f-]{36}$/),
    objects: [
      object('ipv4-addr', '{"value":"198.51.100.3"}'),
      object('file', `{"hashes":{"SHA-256":"${'ab'.repeat(32)}"}}`),
      object('mac-addr', '{"value":"00:00:5e:00:53:01"}'),
      object('url', '{"value":"https://xn--9ca.example/"}'),
    ],
  });
  expect(skipped).toEqual(rows.slice(-2));
  expect(toStix([]).bundle).not.toHaveProperty('objects');
});
