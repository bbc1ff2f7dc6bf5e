import fc from 'fast-check';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { createSession } from '../../../src/auth/session.ts';
import { createSend } from '../../../src/iroh/transport.ts';
import { memoryLocks, memoryStore } from '../../support/memory.ts';
import { CONNECTION } from '../../support/tabs.ts';

const sabotage = vi.hoisted(() => ({ lock: false, revision: false }));

// Real cryptography ends on other threads, in an order that no seed controls.
vi.mock('../../../src/auth/seal.ts', () => ({
  seal: async (value) => value,
  unseal: async (value) => value,
}));
vi.mock('../../../src/auth/vault.ts', async (original) => {
  const real = await original();
  const createVault = (...args) => {
    const vault = real.createVault(...args);
    return { ...vault, write: (entry, guard) => vault.write(entry, sabotage.revision ? () => true : guard) };
  };
  return { ...real, createVault };
});

beforeAll(() => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date', 'performance'] }));
afterAll(() => vi.useRealTimers());

const TABS = 3;
const settle = () => new Promise(setImmediate);

/** Rotates strictly: a replaced token works only while its successor has reached no one. */
function createServer() {
  const server = { issued: 0, newest: 0, delivered: 0, revoked: false };
  return Object.assign(server, {
    refresh(token) {
      if (server.revoked || Number(token) < server.delivered) return [400, { error: 'invalid_grant' }];
      server.newest = ++server.issued;
      return [200, { access_token: `${server.newest}`, refresh_token: `${server.newest}`, expires_in: 600 }];
    },
    call: (token) =>
      server.revoked || Number(token) < server.newest ? [401, { error: 'jwt_expired' }] : [200, {}],
  });
}

/** Every storage operation, request and reply waits in `waiting` until a step lets it through. */
function createWorld() {
  const server = createServer();
  const store = memoryStore();
  const waiting = [];
  const broken = [];
  const faults = [];
  const turn = () => new Promise((resolve) => waiting.push(resolve));
  const key = `session ${JSON.stringify([CONNECTION.irohUrl, CONNECTION.clientId, ''])}`;
  const stored = () => store.records.get(key);
  const world = { server, waiting, broken, faults, stored, signOutAsked: false };
  let newestStored = 0;
  let signOutStored = false;

  const { update } = store;
  store.before = turn;
  store.update = async (name, change) => {
    await update(name, change);
    const { sealed, reason } = stored();
    if (sealed && signOutStored) broken.push('a session returned after a sign-out');
    if (reason === 'refused' && !server.revoked) broken.push('a session ended though the grant stood');
    if (reason && reason !== 'refused' && !world.signOutAsked) broken.push('a session ended for no reason');
    signOutStored ||= reason === 'signed-out';
    newestStored = Math.max(newestStored, Number(sealed?.refreshToken ?? 0));
  };

  async function exchange(init) {
    const refreshToken = init.body?.get('refresh_token');
    if (refreshToken && Number(refreshToken) < newestStored) broken.push('a replaced refresh token was sent');
    await turn();
    const fault = faults.shift();
    if (fault === 'offline' || init.signal.aborted) throw new TypeError();
    const accessToken = new Headers(init.headers).get('authorization')?.slice('Bearer '.length);
    const [status, body] =
      fault > 0 ? [fault, {}] : refreshToken ? server.refresh(refreshToken) : server.call(accessToken);
    await turn();
    if (fault === 'lost' || init.signal.aborted) throw new TypeError();
    server.delivered = Math.max(server.delivered, Number(body.refresh_token ?? 0));
    return Response.json(body, { status });
  }
  const send = createSend(
    (_url, init) =>
      new Promise((resolve, reject) => {
        init.signal.addEventListener('abort', reject);
        exchange(init).then(resolve, reject);
      }),
  );

  const endpoint = { url: `${CONNECTION.irohUrl}/token`, clientId: CONNECTION.clientId, basic: false };
  const grant = {
    endpoint,
    scopes: [],
    accessToken: '0',
    refreshToken: '0',
    accessLife: { start: Date.now(), length: 600_000 },
  };
  store.records.set(key, { version: 1, revision: 'first', owner: 'owner', sealed: grant });

  const lock = sabotage.lock ? async () => () => {} : memoryLocks();
  const tabs = Array.from({ length: TABS }, () => {
    const announce = () => turn().then(() => tabs.map((tab) => tab.wake()));
    return createSession({ store, send, lock, announce }, CONNECTION);
  });
  return Object.assign(world, { tabs });
}

const ignore = () => {};
const ACTIONS = {
  call: ({ tabs }, n) => tabs[n % TABS].fetch('/api').catch(ignore),
  refresh: ({ tabs }, n) => tabs[n % TABS].refreshNow().catch(ignore),
  step: ({ waiting }, n) => waiting.splice(n % (waiting.length || 1), 1)[0]?.(),
  fault: ({ faults }, n) => faults.push(['offline', 'lost', 503, 429][n % 4]),
  wait: (_, n) => vi.advanceTimersByTime([300, 2000, 11_000, 700_000][n % 4]),
  jump: (_, n) => vi.setSystemTime(Date.now() + (n % 2 ? 1 : -1) * 5 * 3600_000),
  revoke: ({ server }) => Object.assign(server, { revoked: true }),
  signOut: (world, n) => Object.assign(world, { signOutAsked: true }).tabs[n % TABS].signOut(),
};
const WEIGHTS = { call: 10, refresh: 10, step: 140, fault: 5, wait: 5, jump: 3, revoke: 1, signOut: 2 };

const scripts = fc.array(
  fc.tuple(
    fc.oneof(...Object.entries(WEIGHTS).map(([name, weight]) => ({ weight, arbitrary: fc.constant(name) }))),
    fc.nat(11),
  ),
  { maxLength: 150, size: 'max' },
);

async function play(script) {
  vi.spyOn(Math, 'random').mockReturnValue(0.5);
  const world = createWorld();
  for (const tab of world.tabs) tab.wake();
  for (const [action, n] of script) {
    ACTIONS[action](world, n);
    await settle();
  }
  for (let idle = 0; idle < 8; await settle()) {
    idle = world.waiting.length ? 0 : idle + 1;
    if (idle) vi.advanceTimersByTime(5000);
    world.waiting.shift()?.();
  }
  vi.clearAllTimers();
  expect(world.broken).toEqual([]);
  const statuses = world.tabs.map(({ state }) => state.value.status);
  if (world.signOutAsked) expect(statuses).toEqual(Array(TABS).fill('signed-out'));
  else if (!world.server.revoked) expect(statuses).toEqual(Array(TABS).fill('signed-in'));
}

const property = fc.asyncProperty(scripts, play);

test('no interleaving sends a replaced token, ends a session without cause or undoes a sign-out', () =>
  fc.assert(property, { numRuns: 1000 }));

test.each(['lock', 'revision'])('the model notices when the %s check is taken out', async (part) => {
  sabotage[part] = true;
  const { errorInstance } = await fc.check(property, { numRuns: 1000, endOnFailure: true });
  sabotage[part] = false;
  expect(errorInstance?.actual).toContainEqual(
    expect.stringMatching(part === 'lock' ? /replaced|grant stood/ : /returned after/),
  );
});
