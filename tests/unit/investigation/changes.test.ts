import { expect, test } from 'vitest';
import { toSummary } from '../../../src/cases/report/summary.ts';
import { basisOf, changesSince } from '../../../src/investigation/changes.ts';
import { done, setUp, valuesOf } from '../../support/investigation.ts';

test.each([
  ['a b', ' a b\n', undefined],
  ['a b', 'a b\nc d', 'c d'],
  ['a b', 'a c\na b', 'a c'],
  ['a b', 'c', 'c'],
  ['', 'c', 'c'],
  ['192.0.2.1', '192.0.2.15', '192.0.2.15'],
  ['192.0.2.1', '192.0.2.15\n192.0.2.1', '192.0.2.15'],
  ['a b', 'b', 'only removed'],
  ['a b', '', 'only removed'],
])('after %j, what is new in %j is %j', (earlier, now, added) => {
  const changes = changesSince(basisOf(earlier, []), now, []);
  expect(changes && (changes.added?.text ?? 'only removed')).toBe(added);
});

test('only the new drops the earlier text and files, also after a reload and in a duplicated tab', async () => {
  const { tab } = await setUp();
  await tab.open([new File(['192.0.2.1'], 'a.log')]);
  await tab.inspectText('192.0.2.2');
  expect((await tab.duplicate()).run.value.changes.value).toBeUndefined();
  await tab.open([new File(['192.0.2.3'], 'a.log')]);
  const again = await tab.reload();
  await again.inspectOnlyNew();
  const run = again.run.value;
  await done(run.tasks.inspect);
  expect([valuesOf(again), again.draft.text.value, run.changes.value]).toEqual([
    ['192.0.2.3'],
    '',
    undefined,
  ]);
  expect(toSummary(run)).toContain('From `a[.]log`: 1 observable');
});

test('a file that was refused changes nothing, and one that was removed does', async () => {
  const { tab } = await setUp();
  await tab.open([new File(['192.0.2.1'], 'a.log')]);
  const { changes } = await tab.inspectText('');
  await tab.open([new File(['a '.repeat(5_000_001)], 'long.txt')]);
  expect(changes.value).toBeUndefined();
  await tab.remove(tab.draft.sources.value[0].id);
  expect(changes.value).toEqual({});
});
