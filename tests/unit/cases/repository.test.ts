import { expect, test } from 'vitest';
import { newId } from '../../../src/cases/case.ts';
import { removeExpired } from '../../../src/cases/records.ts';
import { createRepository } from '../../../src/cases/repository.ts';
import { emptyPart } from '../../../src/documents/part.ts';
import { memoryRecords } from '../../support/memory.ts';

const caseWith = (text, id = newId('case')) => ({
  id,
  createdAt: 1,
  sources: [{ id: 'a', name: 'a.log', size: 1, document: { ...emptyPart('a.log'), text } }],
  events: [],
});
const inspected = (end) => ({ kind: 'inspected', start: 0, end, observables: [] });

test('it holds many cases, and removes one alone', async () => {
  const repository = createRepository(memoryRecords());
  const cases = ['one', 'two'.repeat(100_000), 'three'].map((text) => caseWith(text));
  await Promise.all(cases.map(repository.create));
  await repository.remove(cases[0].id);
  expect(await repository.list()).toEqual(
    cases
      .slice(1)
      .map(({ id }) => id)
      .sort(),
  );
  expect(await Promise.all(cases.map(({ id }) => repository.load(id)))).toEqual([
    undefined,
    cases[1],
    cases[2],
  ]);
});

test('events keep their order over reloads, and two writers lose none', async () => {
  const records = memoryRecords();
  const [first, second] = [createRepository(records), createRepository(records)];
  const record = { ...caseWith('text'), events: [inspected(0)] };
  await first.create(record);
  for (let end = 1; end < 12; end++) await first.append(record.id, inspected(end));
  await second.load(record.id);
  await Promise.all([first, second].map((writer) => writer.append(record.id, inspected(12))));
  expect((await first.load(record.id)).events.map(({ end }) => end)).toEqual([...Array(13).keys(), 12]);
});

test('a case whose text is damaged does not open', async () => {
  const records = memoryRecords();
  const record = caseWith('text');
  await createRepository(records).create(record);
  await records.remove([`${record.id} sources 000000`]);
  expect(await createRepository(records).load(record.id)).toBeUndefined();
});

test('records expire after a week, unless this tab uses them', async () => {
  const old = Date.now() - 8 * 24 * 3600_000;
  const kept = ['profile', `case ${old} used`, `draft file ${old} used 1`, `case ${Date.now()} a`];
  const expired = [`case ${old} a sources`, `draft file ${old} a 1`, `run ${old} a 000000`, `file ${old} a`];
  const records = memoryRecords(Object.fromEntries([...kept, ...expired].map((name) => [name, 1])));
  await removeExpired(records, [`case ${old} used`, `file ${old} used`]);
  expect(await records.names()).toEqual(kept);
});
