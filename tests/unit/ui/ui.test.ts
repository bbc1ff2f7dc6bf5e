// @vitest-environment happy-dom
import { h, render } from 'preact';
import { expect, test } from 'vitest';
import { CLAIM_PREFIX } from '../../../src/iroh/claims.ts';
import { formatDuration } from '../../../src/observables/duration.ts';
import { maskedJson } from '../../../src/ui/profile/masked-json.ts';
import { describeClaims } from '../../../src/ui/session/claim-meanings.ts';
import { Alert } from '../../../src/ui/shared/alert.tsx';
import { createRequestLog } from '../../../src/ui/shared/request-log.ts';

test('an alert never shows a foreign error’s message', () => {
  render(h(Alert, { error: new Error('eyJ secret') }), document.body);
  expect(document.querySelector('[role=alert]').textContent).toMatch(/^Something unexpected/);
});

test('claims get short names and meanings, and the year 2525 is never', () => {
  const rows = describeClaims({ novel: { a: 1 }, [`${CLAIM_PREFIX}scopes`]: ['a', 'b'], exp: 17514144000 });
  expect(rows.map(({ name, meaning, value }) => [name, meaning, value])).toEqual([
    ['exp', 'Expires', 'never'],
    ['scopes', 'Scopes that the user granted', 'a, b'],
    ['novel', undefined, '{"a":1}'],
  ]);
});

test('the raw profile hides secrets at any depth', () =>
  expect(JSON.parse(maskedJson({ org: { scim: { 'access-token': 'abc', url: 'u' } } })).org.scim).toEqual({
    'access-token': '[hidden]',
    url: 'u',
  }));

test('durations', () =>
  expect([0, 59_000, 598_000, 90_000_000].map(formatDuration)).toEqual([
    '0 s',
    '59 s',
    '9 min 58 s',
    '1 d 1 h',
  ]));

test('the request log keeps the last 100, and drops what began before it was cleared', () => {
  const log = createRequestLog();
  for (let startedAt = 1; startedAt <= 150; startedAt++) log.add({ startedAt });
  expect([log.entries.value.length, log.entries.value[0].startedAt]).toEqual([100, 150]);
  log.clear();
  log.add({ startedAt: 1 });
  expect(log.entries.value).toEqual([]);
});
