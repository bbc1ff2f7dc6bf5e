import { expect, test } from 'vitest';
import { checkConnection } from '../../../src/connections/checks.ts';
import { createSend } from '../../../src/iroh/transport.ts';
import { answer } from '../../support/faults.ts';
import { memoryStore } from '../../support/memory.ts';

const HOST = 'https://iroh.test';
const METADATA = {
  issuer: 'IROH Auth',
  authorization_endpoint: `${HOST}/iroh/oauth2/authorize`,
  token_endpoint: `${HOST}/iroh/oauth2/token`,
  response_types_supported: ['code', 'token'],
  grant_types_supported: ['authorization_code'],
  code_challenge_methods_supported: ['S256', 'plain'],
  scopes_supported: ['profile'],
};

const unreachable = () => Promise.reject(new TypeError());

async function check(metadata, { api = unreachable, ...deps } = {}) {
  const fetch = async (url, init) => {
    if (init.cache !== 'no-store') return answer(200, { stale: true })();
    return url.includes('.well-known') ? metadata(init) : api();
  };
  const checks = await checkConnection(
    { irohUrl: HOST, clientId: 'client-1', scopes: ['profile'] },
    { store: memoryStore(), send: createSend(fetch), fetch, secure: true, ...deps },
  );
  return Object.fromEntries(checks.map(({ name, outcome, text }) => [name, `${outcome}: ${text}`]));
}

const changed = (change) => answer(200, { ...METADATA, ...change });

test.each([
  ['IROH’s', changed({}), /^passed/],
  ['no list of grants', changed({ grant_types_supported: undefined }), /^passed/],
  ['its own URL as issuer', changed({ issuer: `${HOST}/` }), /^passed/],
  ['a greeting', answer(200, { message: 'hello' }), /^failed.*lacks issuer, authorization_endpoint, token_/],
  ['a list', answer(200, []), /^failed.*not with OAuth metadata/],
  ['a web page', answer(200, '<p>Welcome'), /^failed.*not with OAuth metadata/],
  ['a number as an endpoint', changed({ token_endpoint: 7 }), /^failed.*lacks token_endpoint/],
  ['an endpoint elsewhere', changed({ token_endpoint: 'https://other.test/' }), /^failed.*another origin/],
  ['no code flow', changed({ response_types_supported: ['token'] }), /^failed.*needs code/],
  ['no code grant', changed({ grant_types_supported: ['implicit'] }), /^failed.*needs authorization_code/],
  ['no S256', changed({ code_challenge_methods_supported: ['plain'] }), /^failed.*needs S256/],
  ['no word on PKCE', changed({ code_challenge_methods_supported: undefined }), /^warning.*lacks code_chall/],
  ['another issuer', changed({ issuer: 'https://other.test' }), /^warning.*another host/],
  ['a 404', answer(404), /^failed.*HTTP 404/],
  ['a 429', answer(429), /^warning.*HTTP 429/],
  ['a 503', answer(503), /^warning.*HTTP 503/],
  ['nothing', unreachable, /^failed: Nothing answers/],
  ['CORS', ({ mode }) => (mode === 'no-cors' ? new Response() : unreachable()), /^warning.*CORS/],
])('metadata: %s', async (_, reply, finding) => expect((await check(reply)).Metadata).toMatch(finding));

test('what is not IROH’s metadata passes neither the clock nor the scopes', async () =>
  expect(await check(answer(200, { scopes_supported: ['profile'] }, dated(0)))).toMatchObject({
    Clock: expect.stringMatching(/^unknown/),
    Scopes: expect.stringMatching(/^unknown/),
  }));

const dated = (hours, more = {}) => ({
  date: new Date(Date.now() + hours * 3600_000).toUTCString(),
  ...more,
});

test.each([
  ['a fresh reply', [0], undefined, /^passed/],
  ['a date to come', [2], undefined, /^warning.*120 minutes behind/],
  ['an old date that IROH confirms', [-2], -2, /^warning.*120 minutes ahead/],
  ['a cached reply', [-2, { age: '7200' }], 0, /^passed/],
  ['a cached reply whose age is hidden', [-2], 0, /^passed/],
  ['a cached reply that happens to agree', [0, { age: '7200' }], 2, /^warning.*behind/],
  ['an old date alone', [-2], undefined, /^unknown/],
])('the clock, by %s', async (_, date, apiHours, finding) => {
  const api = apiHours === undefined ? unreachable : answer(401, {}, dated(apiHours));
  expect((await check(answer(200, METADATA, dated(...date)), { api })).Clock).toMatch(finding);
});

test('a token’s time stands in for a date that cannot be trusted', async () =>
  expect((await check(answer(200, METADATA, dated(-2)), { clockOffset: 300 })).Clock).toMatch(/^passed/));

test('the client id is never passed', async () =>
  expect((await check(changed({}))).Client).toMatch(/^unknown.*cannot check the client id/));
