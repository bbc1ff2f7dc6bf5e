import { expect, test } from 'vitest';
import { MAX_REQUESTS, runSelfTest, toReport } from '../../../src/connections/self-test/self-test.ts';
import { subjectOf } from '../../../src/ui/setup/test-subject.ts';
import {
  answer,
  DELIBERATE,
  INSPECT,
  METADATA,
  OBSERVE,
  OTHER_ACCOUNT,
  rewrite,
  STRICT,
  TOKEN,
  WHOAMI,
} from '../../support/faults.ts';
import { CONNECTION, createBrowser, outcome, useSimulatedTime } from '../../support/tabs.ts';

useSimulatedTime();

async function testAgainst(
  change = () => {},
  { settings = {}, scopes = ['profile', 'inspect', 'enrich:read'], signal } = {},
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
      for await (const result of runSelfTest(subjectOf(tab, send, 'https://lens.test'), signal))
        results.push(result);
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
  ['metadata', (iroh) => iroh.fault(METADATA, answer(401, { error: 'no_jwt' }))],
  ['signing keys', (iroh) => iroh.fault('/jwks', () => undefined)],
  ['Basic header', undefined, { clientAuth: 'body' }],
  ['A refresh', undefined, STRICT],
  [
    'A refresh',
    (iroh) =>
      iroh.fault(TOKEN, answer(400, { error: 'unsupported_grant_type', error_description: 'Sample' })),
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

/** Healthy for so many requests, then `handler` answers all the rest. */
const failingAfter = (count, handler) => (iroh) =>
  iroh.fault('/', (pass, request) => {
    if (iroh.requests.length > count) return handler(pass, request);
    return request.path.includes('/session-status')
      ? Response.json({}, { headers: { date: 'now' } })
      : pass();
  });

/** Refuses tokens with a code that the app does not know. */
const revokedSomehow = (pass, { path }) =>
  path.includes('.well-known') ? pass() : answer(path.includes(TOKEN) ? 400 : 401, { error: 'gone' })();

const OUTAGES = [
  ['offline', () => undefined, 'network may be down'],
  ['a host that hangs', () => new Promise(() => {}), 'too slow'],
  ['a portal’s page', answer(200, '<p>Log in'), 'No reply from IROH'],
  ['a 500', answer(500), 'not available (HTTP 500)'],
  ['a 429', answer(429), 'rate limit'],
  ['a revocation', revokedSomehow, 'may have been revoked'],
];

test.each(OUTAGES)('%s is no difference, wherever in the test it begins', async (_, handler, cause) => {
  for (let count = 0; count < 12; count++) {
    const { differing, report } = await testAgainst(failingAfter(count, handler));
    expect(differing, `after ${count}`).toEqual([]);
    expect(report).toContain(cause);
  }
});

test('a revoked session is named, and ends the test', async () => {
  const { iroh, differing, untested, report } = await testAgainst((iroh) => iroh.revokeAll());
  expect([differing, untested.length, iroh.sent('/iroh-')]).toEqual([[], 11, []]);
  expect(report).toContain('revoked or has expired (HTTP 401, jwt_revoked)');
});

test('one lost request is not taken for CORS, and nor is a slow one', async () => {
  expect((await testAgainst((iroh) => iroh.fault(METADATA, () => undefined, 1))).differing).toEqual([]);
  expect((await testAgainst((iroh) => iroh.fault(METADATA, () => new Promise(() => {})))).differing).toEqual(
    [],
  );
});

test('second looks stay within the limit of requests', async () => {
  const { report } = await testAgainst((iroh) => {
    iroh.fault('/.well-known/', () => undefined);
    iroh.fault(TOKEN, answer(503));
    iroh.fault('/iroh-', answer(401, { error: 'not_for_you' }));
  });
  expect(report).toContain('limit of requests');
});

test.each([METADATA, TOKEN, INSPECT])('a cancel during %s sends nothing more', async (path) => {
  const cancel = new AbortController();
  const cancelling = (pass) => {
    cancel.abort();
    return pass();
  };
  const { iroh, differing, untested, report } = await testAgainst((iroh) => iroh.fault(path, cancelling), {
    signal: cancel.signal,
  });
  expect(iroh.requests.at(-1).path).toContain(path);
  expect([iroh.sent(path).length, differing]).toEqual([1, []]);
  expect(untested.at(-1)).toContain('Observe');
  expect(report).toContain('cancelled');
});

test('the test never goes on with the next user’s token', async () => {
  const { iroh, signIn, consent, finish, send } = await createBrowser();
  const tab = await signIn();
  const subject = subjectOf(tab, send, 'https://lens.test');
  iroh.settings.account = OTHER_ACCOUNT;
  await outcome(finish(tab, await consent(tab)));
  iroh.requests.length = 0;
  await expect(subject.fetch('/iroh/profile/whoami')).rejects.toMatchObject({ kind: 'signed-out' });
  await expect(subject.refresh()).rejects.toMatchObject({ kind: 'signed-out' });
  expect(iroh.requests).toEqual([]);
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
