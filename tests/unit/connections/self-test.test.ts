import { expect, test } from 'vitest';
import { MAX_REQUESTS, runSelfTest, toReport } from '../../../src/connections/self-test/self-test.ts';
import { subjectOf } from '../../../src/ui/setup/test-subject.ts';
import {
  answer,
  DELIBERATE,
  INSPECT,
  METADATA,
  OBSERVE,
  rewrite,
  STRICT,
  TOKEN,
  WHOAMI,
} from '../../support/faults.ts';
import { CONNECTION, createBrowser, outcome, useSimulatedTime } from '../../support/tabs.ts';

useSimulatedTime();

async function testAgainst(
  change = () => {},
  { settings = {}, scopes = ['profile', 'inspect', 'enrich:read'] } = {},
) {
  const { iroh, openTab, consent, finish, send } = await createBrowser(settings);
  const tab = await openTab({ ...CONNECTION, scopes });
  await outcome(finish(tab, await consent(tab)));
  change(iroh);
  iroh.fault('/session-status', () => Response.json({}, { headers: { date: new Date().toUTCString() } }));
  iroh.requests.length = 0;
  const results = [];
  await outcome(
    (async () => {
      for await (const result of runSelfTest(subjectOf(tab, send, 'https://lens.test'))) results.push(result);
    })(),
  );
  expect(iroh.requests.length).toBeLessThanOrEqual(MAX_REQUESTS);
  expect(tab.state.value.status).toBe('signed-in');
  const report = toReport(results, CONNECTION.irohUrl, '1');
  expect(report).not.toMatch(/eyJ|Sample|sample-|@|iroh\.test|client-sandbox|[\da-f]{8}-/);
  const those = (wanted) =>
    results.filter(({ outcome }) => outcome === wanted).map(({ assumption }) => assumption);
  return { iroh, report, differing: those('differs'), untested: those('not tested') };
}

test('against the sandbox, all that can be observed holds', async () =>
  expect(await testAgainst()).toMatchObject({ differing: [], untested: ['A page can read Retry-After'] }));

const inspectAs = (edit) => (iroh) => iroh.fault(INSPECT, rewrite(edit));

test.each([
  ['metadata', (iroh) => iroh.fault(METADATA, () => undefined)],
  ['signing keys', (iroh) => iroh.fault('/jwks', () => undefined)],
  ['Basic header', undefined, { clientAuth: 'body' }],
  ['A refresh', undefined, STRICT],
  [
    'A refresh',
    (iroh) => iroh.fault(TOKEN, answer(400, { error: 'invalid_grant', error_description: 'Sample' })),
  ],
  ['whoami', (iroh) => iroh.fault(WHOAMI, answer(200, { 'sample@example.com': { name: 'Sample' } }))],
  ['refang', inspectAs((found) => [...found, { type: 'ip', value: '192.0.2.1' }])],
  ['fold case', inspectAs((found) => found.map(({ type, value }) => ({ type, value: value.toLowerCase() })))],
  [
    'full piece',
    (iroh) => iroh.fault(INSPECT, (pass, { body }) => (body.length > 2000 ? answer(413)() : pass())),
  ],
  ['Deliberate', (iroh) => iroh.fault(DELIBERATE, answer(200, { data: [{ data: { verdicts: [] } }] }))],
  ['Refer', (iroh) => iroh.fault('/refer/', answer(200, { links: [] }))],
  ['Observe', (iroh) => iroh.fault(OBSERVE, answer(401, { error: 'not_for_you' }))],
])('an IROH that differs in "%s" is found out (%#), and the session stands', async (word, change, settings) =>
  expect((await testAgainst(change, { settings })).differing).toEqual([expect.stringContaining(word)]),
);

test('a missing scope means not tested, and no request', async () => {
  const { iroh, untested, differing } = await testAgainst(undefined, { scopes: ['profile'] });
  expect([untested.length, differing, iroh.sent('/iroh-')]).toEqual([7, [], []]);
});

test('an outage settles nothing, and a rate limit stops the test', async () => {
  expect((await testAgainst((iroh) => iroh.fault('/iroh/', answer(503)))).differing).toEqual([]);
  const { iroh } = await testAgainst((iroh) => iroh.fault(WHOAMI, answer(429)));
  expect(iroh.requests.at(-1).path).toContain(WHOAMI);
});

const TIME_OUT = { module: 'M', code: 'module-timeout', message: 'Timed out', type: 'warning' };

test.each([
  ['an empty reply', {}],
  ['no entries', { data: [] }],
  ['nothing but time-outs', { errors: [TIME_OUT] }],
])('%s is no evidence', async (_, reply) => {
  const { differing, untested } = await testAgainst((iroh) => {
    iroh.fault('/iroh-enrich/', answer(200, reply));
    iroh.fault(INSPECT, answer(200, []));
  });
  expect(differing).toEqual([]);
  expect(untested.map((assumption) => assumption.split(' ')[0]).join()).toBe(
    'A,Inspect,Inspect,Inspect,Deliberate,Refer,Observe',
  );
});

test('nor are modules that know nothing', async () => {
  const data = [{ data: {} }, { data: { verdicts: { count: 0, docs: [] } } }];
  const { untested } = await testAgainst((iroh) => iroh.fault(DELIBERATE, answer(200, { data })));
  expect(untested).toContainEqual(expect.stringContaining('Deliberate'));
});
