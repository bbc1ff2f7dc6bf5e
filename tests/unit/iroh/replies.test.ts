import { expect, test } from 'vitest';
import { createSend } from '../../../src/iroh/transport.ts';

const ADDRESS = 'https://iroh.test/things';
const JWT = `eyJ${'a'.repeat(30)}`;

function receive(body, { status = 200, type = 'application/octet-stream', accept = '*/*' } = {}) {
  const send = createSend(async () => new Response(body, { status, headers: { 'content-type': type } }));
  return send(ADDRESS, { headers: { authorization: 'Bearer s3cr3t', accept } });
}

test.each([
  ['every byte', Uint8Array.from({ length: 256 }, (_, byte) => byte), {}],
  ['text with a byte-order mark', Buffer.from('\ufeffa,b'), { type: 'text/csv' }],
  ['Windows-1252', Buffer.from('café', 'latin1'), { type: 'text/plain; charset=windows-1252' }],
  ['XML', Buffer.from('<?xml version="1.0"?><a/>'), { type: 'application/xml' }],
  ['a saved web page', Buffer.from('<html>'), {}],
  ['a web page that was asked for', Buffer.from('<html>'), { type: 'text/html', accept: 'text/html' }],
  ['JSON that is labelled as a page', Buffer.from('{}'), { type: 'text/html' }],
])('%s arrives unchanged', async (_, bytes, reply) => {
  expect([...new Uint8Array(await (await receive(bytes, reply)).arrayBuffer())]).toEqual([...bytes]);
});

test('a reply keeps its status, headers and address', async () => {
  const reply = await receive(null, { status: 204, type: 'text/csv' });
  expect([reply.status, reply.headers.get('content-type'), reply.url]).toEqual([204, 'text/csv', ADDRESS]);
});

test.each([
  [409, '{"conflict":{"id":"case-7"}}', 'rejected'],
  [409, 'case-7 exists', 'rejected'],
  [422, '<error>title</error>', 'rejected'],
  [405, '', 'rejected'],
  [304, null, 'rejected'],
  [403, '{"error":"missing_scope"}', 'missing-scope'],
  [403, '<h1>Blocked</h1>', 'unavailable'],
  [429, '{"quota":"org"}', 'rate-limited'],
  [500, '{"error":"server_error"}', 'unavailable'],
])('a %i with %s is %s, and carries its body', (status, body, kind) =>
  expect(receive(body, { status })).rejects.toMatchObject({ kind, details: { status, body: body ?? '' } }),
);

test.each([
  [`s3cr3t and ${JWT}`, '[token removed] and [token removed]'],
  ['{"echo":"s3cr\\u0033t"}', '{"echo":"[token removed]"}'],
  ['{"scim":{"access-token":"opaque"},"id":7}', '{"scim":{"access-token":"[token removed]"},"id":7}'],
])('the body %s is scrubbed', (body, scrubbed) =>
  expect(receive(body, { status: 409 })).rejects.toMatchObject({ details: { body: scrubbed } }),
);
