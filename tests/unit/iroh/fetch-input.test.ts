import { expect, test } from 'vitest';
import { readFetchInput } from '../../../src/iroh/fetch-input.ts';

const IROH = 'https://iroh.test';
const read = (input, init) => readFetchInput(IROH, input, init);

test.each([
  '/iroh/a?b=1',
  'iroh/a?b=1',
  '/iroh/iroh-inspect/../a?b=1',
  'HTTPS://IROH.test:443/iroh/a?b=1',
  new URL(`${IROH}/iroh/a?b=1`),
  new Request(`${IROH}/iroh/a?b=1`),
])('%s is a path on IROH', async (input) => {
  expect(await read(input, null)).toMatchObject({
    path: '/iroh/a?b=1',
    options: { method: 'GET', body: null },
  });
});

test.each([
  'https://other.test/a',
  'https://iroh.test.other.test/a',
  'https://iroh.test:8443/a',
  'http://iroh.test/a',
  '//other.test/a',
  '/\\other.test/a',
  'blob:https://iroh.test/a',
  new URL('https://other.test/a'),
  new Request('https://other.test/a'),
])('%s is on another origin', (input) =>
  expect(read(input)).rejects.toMatchObject({
    kind: 'setup',
    message: expect.stringContaining('getAccessToken()'),
  }),
);

test('options override a Request’s own, and the rest of it stays', async () => {
  const controller = new AbortController();
  const request = new Request(IROH, {
    method: 'POST',
    headers: { 'if-match': '7' },
    body: 'text',
    cache: 'no-store',
    signal: controller.signal,
  });
  const { options } = await read(request, { method: 'PATCH', timeout: 5, once: false });
  controller.abort();
  expect(options).toMatchObject({
    method: 'PATCH',
    original: { cache: 'no-store' },
    timeout: 5,
    once: false,
  });
  expect([options.headers.get('if-match'), options.signal.aborted]).toEqual(['7', true]);
  expect(Buffer.from(options.body).toString()).toBe('text');
});

test('a form and a stream become bodies that can be sent twice', async () => {
  const form = new FormData();
  form.set('title', 'Sample');
  const sentAs = async (init) => {
    const { options } = await read('/a', { method: 'POST', ...init });
    await new Request(IROH, options).arrayBuffer();
    return new Request(IROH, options);
  };
  expect((await (await sentAs({ body: form })).formData()).get('title')).toBe('Sample');
  expect(await (await sentAs({ body: new Blob(['text']).stream(), duplex: 'half' })).text()).toBe('text');
});

test('what the caller changes after the call is not sent', async () => {
  const [url, body] = [new URL(`${IROH}/first`), Uint8Array.of(1)];
  const reading = read(url, { method: 'PUT', body });
  url.pathname = '/second';
  body[0] = 2;
  const { path, options } = await reading;
  expect([path, ...new Uint8Array(options.body)]).toEqual(['/first', 1]);
});

test.each([
  ['a GET with a body', '/a', { body: 'text' }],
  ['a method that fetch forbids', '/a', { method: 'TRACE' }],
  ['a header with a line break', '/a', { headers: { note: `eyJ${'a'.repeat(30)}\nb` } }],
  ['a broken address', 'https://', {}],
  ['no address', null, {}],
])('%s is the caller’s mistake', async (_, input, init) => {
  const error = await read(input, init).catch((failure) => failure);
  expect(error).toMatchObject({ kind: 'setup', message: expect.stringContaining('was not sent') });
  expect(error.message).not.toContain('eyJ');
});
