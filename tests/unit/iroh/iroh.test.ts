import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CLAIM_PREFIX, decodeClaims, identityFromToken } from '../../../src/iroh/claims.ts';
import { approvalReasons } from '../../../src/iroh/clients.ts';
import { toCurl } from '../../../src/iroh/curl.ts';
import { deliberate, refer } from '../../../src/iroh/enrich.ts';
import { retryAfter } from '../../../src/iroh/errors.ts';
import { inspect } from '../../../src/iroh/inspect.ts';
import { covers } from '../../../src/iroh/scopes.ts';
import { createSignatureChecker } from '../../../src/iroh/signature.ts';
import { createSend } from '../../../src/iroh/transport.ts';
import { createSigner } from '../../../src/local/sandbox/signer.ts';

const replying = (body) => async () => Response.json(body);

test.each([
  ['enrich', 'enrich/observables/deliberate:read', true],
  ['enrich:read', 'enrich/observables/deliberate:read', true],
  ['enrich/observables:rw', 'enrich/observables/refer:read', true],
  ['enrich:read enrich:write', 'enrich', true],
  ['enrich:write', 'enrich:read', false],
  ['enrich:read', 'enrich', false],
  ['enrich/observables', 'enrich:read', false],
  ['enrich', 'enrichment', false],
  ['Enrich', 'enrich', false],
])('%s covers %s: %s', (held, needed, expected) => expect(covers(held.split(' '), needed)).toBe(expected));

test('claims keep non-ASCII names, and an opaque token has none', () => {
  const token = `x.${Buffer.from(JSON.stringify({ [`${CLAIM_PREFIX}user/name`]: 'Zoë 試験 ???>>>' })).toString('base64url')}.x`;
  expect(identityFromToken(token).name).toBe('Zoë 試験 ???>>>');
  expect(['opaque', 'a.b.c', `a.${btoa('7')}.c`].map(decodeClaims)).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test('a Retry-After date is read against the server’s clock', () => {
  const headers = new Headers({
    date: 'Mon, 01 Jan 2001 00:00:00 GMT',
    'retry-after': 'Mon, 01 Jan 2001 00:02:00 GMT',
  });
  expect(retryAfter(headers)).toBe(120_000);
});

test('an opaque token that the server echoes is removed', async () => {
  const send = createSend(async () =>
    Response.json({ error: 'no', error_description: 'bad s3cr3t' }, { status: 401 }),
  );
  await expect(send('https://iroh.test', { headers: { authorization: 'Bearer s3cr3t' } })).rejects.toThrow(
    'bad [token removed]',
  );
});

test('a reply of the wrong shape is an error, not an empty result', () =>
  expect(inspect(replying({ observables: [] }), 'text')).rejects.toThrow('not IROH’s'));

test('deliberate survives odd modules, and names those that failed', async () => {
  const doc = { disposition: 2, observable: { type: 'ip', value: '192.0.2.1' }, valid_time: {} };
  const { verdicts, problems } = await deliberate(
    replying({
      data: [null, { module: 'A', data: {} }, { module: 'B', data: { verdicts: { docs: [doc] } } }],
      errors: [{ module_instance_id: 'id-1', code: 'timeout', type: 'fatal' }],
    }),
    [],
  );
  expect(verdicts).toEqual([{ module: 'B', disposition: 'Malicious', observable: doc.observable }]);
  expect(problems).toEqual([{ module: 'id-1', message: 'timeout', warning: false }]);
});

test('a time-out is a failure, although IROH calls it a warning', async () => {
  const errors = [
    { module: 'Slow', code: 'module-timeout', message: 'No answer', type: 'warning' },
    { module: 'Chatty', code: 'too-many-messages', message: 'Cut short', type: 'warning' },
  ];
  const { problems } = await deliberate(replying({ errors }), []);
  expect(problems.map(({ warning }) => warning)).toEqual([false, true]);
});

test.each([
  [{ content: 'missing-required-key' }, 'HTTP 400, content: missing-required-key)'],
  [{ errors: [{ type: 'not allowed' }], token: 'opaque' }, 'HTTP 400, errors: [{type: not allowed}])'],
  [{ errors: `bad eyJ${'a'.repeat(30)}` }, 'errors: bad [token removed])'],
])('the reason in a 400 with no error key is shown, scrubbed (%#)', (body, shown) =>
  expect(createSend(async () => Response.json(body, { status: 400 }))('https://iroh.test')).rejects.toThrow(
    shown,
  ),
);

test('refer keeps http(s) links only', async () => {
  const data = [
    'https://a.example/',
    'javascript:alert(1)',
    'data:text/html,x',
    '//b.example',
    'https://',
  ].map((url) => ({ url }));
  expect((await refer(replying({ data }), {})).links.map(({ url }) => url)).toEqual(['https://a.example/']);
});

test('every cause of an approval is listed', () => {
  const client = { 'client-type': 'public', availability: 'org', redirects: ['https://a.example'] };
  expect(approvalReasons(client)).toEqual(['It is a public client.']);
  expect(
    approvalReasons({
      ...client,
      availability: 'everyone',
      redirects: ['http://a.example'],
      'refresh-token-lifetime-in-sec': 60,
    }),
  ).toHaveLength(4);
});

test.skipIf(process.platform === 'win32')('a shell passes any text in a cURL command through as text', () => {
  const nasty = fc
    .array(fc.constantFrom("'", '"', '$(echo no)', '`echo no`', '$ACCESS_TOKEN', '\\', '\n', '!', ' ', 'é'))
    .map((parts) => parts.join(''));
  fc.assert(
    fc.property(nasty, (text) => {
      const command = toCurl({
        method: 'POST',
        url: `u${text}`,
        headers: { authorization: 'Bearer $ACCESS_TOKEN' },
        body: text,
      });
      const printed = execFileSync(
        'sh',
        ['-c', command.replace('curl', "ACCESS_TOKEN=abc; printf '%s\\0'")],
        { encoding: 'utf8' },
      );
      expect(printed.split('\0').slice(3, -1)).toEqual([
        `u${text}`,
        '-H',
        'authorization: Bearer abc',
        '--data-raw',
        text,
      ]);
    }),
    { numRuns: 40 },
  );
});

describe('signatures', () => {
  const checker = (keys) =>
    createSignatureChecker(
      async (url) => Response.json(url.includes('jwks') ? keys() : {}),
      'https://iroh.test',
    );

  test('keys are looked up again for an unknown kid, and only then', async () => {
    const signers = [await createSigner(), await createSigner()];
    let lookups = 0;
    const check = checker(() => signers[lookups++].jwks);
    for (const signer of [signers[0], signers[0], signers[1]])
      expect(await check(await signer.sign({}))).toEqual({ outcome: 'valid' });
    expect(lookups).toBe(2);
  });

  test('invalid differs from unchecked', async () => {
    const signer = await createSigner();
    const token = await signer.sign({});
    const outcomes = await Promise.all([
      checker(() => signer.jwks)(token.replace(/\..*\./, `.${btoa('{"a":1} ').replace(/=/g, '')}.`)),
      checker(() => ({ keys: [] }))(token),
      checker(() => undefined)(token),
      checker(() => signer.jwks)('opaque'),
    ]);
    expect(outcomes.map(({ outcome }) => outcome)).toEqual([
      'invalid',
      'unchecked',
      'unchecked',
      'unchecked',
    ]);
  });
});
