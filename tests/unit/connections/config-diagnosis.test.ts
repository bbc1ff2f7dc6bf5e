import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diagnoseConfig } from '../../../src/connections/config-diagnosis.ts';
import { ownDomainsIn } from '../../../src/connections/config-domains.ts';
import { findSyntaxFault } from '../../../src/connections/json-syntax.ts';
import { parseJson } from '../../../src/iroh/json.ts';

const CLIENT = { region: 'eu', clientId: 'client-1' };

function diagnose(config, inUse) {
  const text = typeof config === 'string' ? config : JSON.stringify(config);
  return diagnoseConfig(text, inUse).join(' ');
}

test('fields of the user’s own get no word', () =>
  expect(diagnose({ ...CLIENT, comment: 'Ours', $schema: 'x', owner: 'SOC', domain: 'a' })).toBe(''));

test('every near miss is named with its field, and no value is', () => {
  const said = diagnose({ ...CLIENT, ownDomians: 'hunter2', scope: 'hunter2' });
  expect(said).toMatch(/"ownDomians".*not held back.*"ownDomains".*"scope".*"scopes"/);
  expect(said).not.toContain('hunter2');
});

test.each([
  [{ irohUlr: 'https://iroh.example', clientId: 'c' }, /"irohUlr".*"irohUrl"/, '"region"'],
  [{ regoin: 'eu', clientId: 'c' }, /"regoin".*"region"/, 'must be'],
  [{ region: 'eu', client_id: 'c' }, /"client_id".*"clientId"/, 'must be'],
])('a missing field is blamed on its near miss in %j', (config, blamed, spared) => {
  expect(diagnose(config)).toMatch(blamed);
  expect(diagnose(config)).not.toContain(spared);
});

test.each([
  [{ ...CLIENT, region: 'mars', irohUlr: 'x' }, /"region" must be.*"irohUlr"/],
  [{ irohUlr: 'x', clientId: 'c', password: 'p' }, /"password" is refused.*"irohUlr"/],
  [{ ownDomains: 'example.com', secret: 's' }, /"secret" is refused/],
  [{ ownDomains: 'example.com', clientId: 'c' }, /"region" must be/],
  [{ ownDomains: '1234' }, /"1234" is not one/],
  [{}, /"region" must be/],
  ['[]', /not a JSON object/],
  [' \n', /is empty/],
])('another fault is still named in %j', (config, said) => expect(diagnose(config)).toMatch(said));

test('own domains may stand alone, but not seem to cover a connection that lacks them', () => {
  const config = { ownDomains: 'Example.com example.net', comment: 'No client yet' };
  const saved = { name: 'Ours', ownDomains: ['example.com'] };
  expect(ownDomainsIn(JSON.stringify(config))).toEqual(['example.com', 'example.net']);
  expect(diagnose(config)).toBe('');
  expect(diagnose(config, saved)).toContain('not held back from modules: example.net.');
  expect(diagnose({ ownDomains: 'example.com' }, saved)).toBe('');
  expect(diagnose(config, { clientId: 'from the last config.json' })).toContain('"region" must be');
  expect([undefined, '{', '{"ownDomains":7}'].map(ownDomainsIn)).toEqual([[], [], []]);
});

test.each([
  ['{\n"a": "hunter2"\n"b": 1\n}', 3, 'comma is missing'],
  ['{\n"a": "hunter2",\n}', 3, 'Remove the last comma'],
  ['{\n"a": ["hunter2",]\n}', 2, 'Remove the last comma'],
  ['\n\n{\n"password": hunter2\n}', 4, 'double quotes'],
  ["{\r\n\r\n'a': 'hunter2'}", 3, 'double quotes'],
  ['{\r"a": “hunter2”}', 2, 'double quotes'],
  ['{\n// hunter2\n}', 2, 'no comments'],
  ['{\n"a": "hunter2,\n"b": 1}', 2, 'closing quote'],
  ['{\n"a": "C:\\hunter2"}', 2, 'backslash'],
  ['{\n"a" "hunter2"}', 2, 'colon'],
  ['{\n"a": "hunter2"\n\n', 2, 'closing }'],
  ['{}\n{"a": "hunter2"}', 2, 'what follows'],
])('the syntax error in %j is on line %i, and is not quoted', (text, line, advice) => {
  const said = diagnose(text);
  expect(said).toContain(`line ${line},`);
  expect(said).toContain(advice);
  expect(said).not.toContain('hunter2');
});

test('a fault is found exactly when JSON.parse refuses, and not above the damage', () => {
  const whole = JSON.stringify({ ...CLIENT, scopes: ['a', 'b'], sandbox: true, version: -1.5 }, null, 2);
  const damage = fc.string({ unit: fc.constantFrom(...'{}[]",:\\/*\'0e.-x \t\n\u00a0\u2028'), maxLength: 2 });
  fc.assert(
    fc.property(fc.nat(whole.length), fc.nat(2), damage, (at, removed, added) => {
      const text = whole.slice(0, at) + added + whole.slice(at + removed);
      const fault = findSyntaxFault(text);
      expect(!!fault).toBe(parseJson(text.trim()) === undefined);
      if (fault) expect(fault.line).toBeGreaterThanOrEqual(whole.slice(0, at).trimEnd().split('\n').length);
    }),
    { numRuns: 2000 },
  );
});
