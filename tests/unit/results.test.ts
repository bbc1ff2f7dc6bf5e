import { createHash } from 'node:crypto';
import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { toCsv } from '../../src/observables/export/csv.ts';
import { toStix } from '../../src/observables/export/stix.ts';
import { assess } from '../../src/observables/verdicts.ts';

const NOW = Date.UTC(2030, 0);
const DOMAIN = { type: 'domain', value: 'A.example' };
const verdict = (disposition, more) => ({
  module: 'M',
  observable: { ...DOMAIN, value: 'a.example' },
  disposition,
  ...more,
});

test.each([
  [[verdict('Clean'), verdict('Malicious'), verdict('Suspicious')], 'Malicious'],
  [[verdict('Clean'), verdict('Common'), verdict('Unknown')], 'Unknown'],
  [[verdict('Clean'), verdict('Common')], 'Common'],
  [[verdict('Clean'), verdict('Malicious', { validUntil: NOW - 1 })], 'Clean'],
  [[verdict('Clean', { validUntil: NOW - 1 }), verdict('Clean', { validFrom: NOW + 1e7 })], 'No verdict'],
  [[verdict('Malicious', { validFrom: NOW + 2000 })], 'Malicious'],
  [[verdict('Clean', { observable: { type: 'url', value: 'A.example' } })], 'No verdict'],
])('the worst current verdict (%#)', (verdicts, standing) =>
  expect(assess([DOMAIN], verdicts, [], NOW)[0][1].standing).toBe(standing),
);

test('CSV', () => {
  const assessments = new Map(assess([DOMAIN], [verdict('Malicious')], ['Slow'], NOW));
  expect(toCsv([DOMAIN, { type: 'url', value: 'http://é.example/"a",b' }], assessments)).toBe(
    '\ufefftype,value,verdict,modules\r\ndomain,A.example,Malicious,"M: Malicious | Slow: failed"\r\nurl,"http://é.example/""a"",b","Not checked",\r\n',
  );
});

test('no cell can become a formula, whichever separator Excel expects', () => {
  const text = fc.array(fc.constantFrom(...'=+-@\t\r\n ;,"a＝')).map((parts) => parts.join(''));
  fc.assert(
    fc.property(text, text, (type, value) => {
      const csv = toCsv([{ type, value }], new Map());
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
      object('url', '{"value":"https://é.example/"}'),
    ],
  });
  expect(skipped).toEqual(rows.slice(-2));
  expect(toStix([]).bundle).not.toHaveProperty('objects');
});
