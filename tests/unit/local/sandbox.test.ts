import { expect, test } from 'vitest';
import { createSandbox } from '../../../src/local/sandbox/sandbox.ts';

const REDIRECT = 'https://lens.test/callback.html';
// The example of RFC 7636, appendix B.
const VERIFIER = 'dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk';
const CHALLENGE = 'E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM';

async function setUp(settings) {
  const { state, fetch } = await createSandbox([REDIRECT]);
  Object.assign(state.settings, settings);
  const post = (path, body, headers) =>
    fetch(new Request(`https://iroh.test/iroh${path}`, { method: 'POST', body, headers }));
  const client = { client_id: 'client-sandbox', redirect_uri: REDIRECT };
  function authorize(change) {
    const query = {
      ...client,
      response_type: 'code',
      scope: 'inspect',
      code_challenge: CHALLENGE,
      code_challenge_method: 'S256',
    };
    return post(
      `/oauth2/authorize?${new URLSearchParams({ ...query, ...change })}`,
      new URLSearchParams('decision=authorize'),
    );
  }
  const token = async (form) =>
    (await post('/oauth2/token', new URLSearchParams({ ...client, ...form }))).json();
  return {
    post,
    authorize,
    newCode: async () => new URL((await authorize()).headers.get('location')).searchParams.get('code'),
    redeem: (code, change) =>
      token({ grant_type: 'authorization_code', code, code_verifier: VERIFIER, ...change }),
    refresh: (refresh_token) => token({ grant_type: 'refresh_token', refresh_token }),
    pass(seconds) {
      state.settings.clockShift += seconds * 1000;
    },
  };
}

test('authorization needs the exact redirect, PKCE and the client’s own scopes', async () => {
  const { authorize } = await setUp();
  const foreign = await authorize({ redirect_uri: `${REDIRECT}?<script>` });
  expect([foreign.status, foreign.headers.get('location')]).toEqual([400, null]);
  expect(await foreign.text()).not.toContain('<script>');
  expect((await authorize({ code_challenge: '' })).headers.get('location')).toContain(
    'error=invalid_request',
  );
  expect((await authorize({ scope: 'admin' })).headers.get('location')).toContain('error=invalid_scope');
});

test('opened to loopback, the built-in client returns to any local port and nowhere else', async () => {
  const { authorize } = await setUp({ anyLoopbackRedirect: true });
  const statusFor = async (redirect_uri) => (await authorize({ redirect_uri })).status;
  expect(await statusFor('http://localhost:5173/callback.html')).toBe(303);
  for (const address of [
    'https://localhost.example/',
    'https://localhost@a.example/',
    'javascript://localhost/',
  ])
    expect(await statusFor(address)).toBe(400);
});

test('a code works once, in time, and with its verifier, redirect and client', async () => {
  const { newCode, redeem, pass } = await setUp();
  const [code, late] = [await newCode(), await newCode()];
  expect(await redeem(code)).toMatchObject({ token_type: 'bearer', expires_in: 600, scope: 'inspect' });
  expect((await redeem(code)).error).toBe('invalid_grant');
  expect((await redeem(await newCode(), { code_verifier: 'wrong' })).error).toBe('invalid_grant');
  expect((await redeem(await newCode(), { redirect_uri: 'https://other.test/' })).error).toBe(
    'invalid_grant',
  );
  expect((await redeem(await newCode(), { client_id: 'other' })).error).toBe('invalid_client');
  pass(601);
  expect((await redeem(late)).error).toBe('invalid_grant');
});

test('a refresh token rotates from half-life, with a grace period', async () => {
  const { newCode, redeem, refresh, pass } = await setUp({ refreshSeconds: 1000 });
  const { refresh_token: first } = await redeem(await newCode());
  expect(await refresh(first)).not.toHaveProperty('refresh_token');
  pass(501);
  const { refresh_token: second } = await refresh(first);
  expect(await refresh(first)).toHaveProperty('access_token');
  pass(31);
  expect((await refresh(first)).error).toBe('invalid_grant');
  expect(await refresh(second)).toHaveProperty('access_token');
});

test('APIs check the token’s kind, scope and age, and the body', async () => {
  const { newCode, redeem, post, pass } = await setUp();
  const tokens = await redeem(await newCode());
  async function call(path, body, token = tokens.access_token) {
    const reply = await post(path, JSON.stringify(body), { authorization: `Bearer ${token}` });
    return [reply.status, await reply.json()];
  }
  const inspect = (body, token) => call('/iroh-inspect/inspect', body, token);
  expect(await inspect({ content: 'to 192.0.2.1, not a[.]example' })).toEqual([
    200,
    [{ type: 'ip', value: '192.0.2.1' }],
  ]);
  expect((await inspect({ content: '', more: 1 }))[0]).toBe(400);
  expect((await inspect({ content: '' }, tokens.refresh_token))[0]).toBe(401);
  expect(await call('/iroh-enrich/refer/observables', [])).toMatchObject([403, { error: 'missing_scope' }]);
  pass(601);
  expect(await inspect({ content: '' })).toMatchObject([401, { error: 'jwt_expired' }]);
});
