import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { newId } from '../../../src/cases/case.ts';
import { removeExpired } from '../../../src/cases/draft-files.ts';
import { createCase, loadCase, removeAllCases, removeCase } from '../../../src/cases/repository.ts';
import { emptyPart } from '../../../src/documents/part.ts';
import { memoryRecords } from '../../support/memory.ts';

const caseOf = (sources) => ({ id: newId('case', 1), createdAt: 1, sources, events: [] });
const caseWith = (text) =>
  caseOf([{ id: 'a', name: 'a.log', size: 1, document: { ...emptyPart('a.log'), text } }]);
const inspected = (end) => ({ kind: 'inspected', start: 0, end, observables: [] });

const load = async (records, { id }) => (await loadCase(records, id))?.record;

async function store(records, record) {
  const created = createCase(records, record);
  await created.previewsSaved;
  return created.log;
}

test('it holds many cases, and removes one alone, or all', async () => {
  const records = memoryRecords();
  const cases = ['one', 'two'.repeat(100_000), 'three'].map(caseWith);
  for (const record of cases) await (await store(records, record)).writeDigest('entry', {});
  await removeCase(records, cases[0].id);
  expect(await Promise.all(cases.map((one) => load(records, one)))).toEqual([undefined, cases[1], cases[2]]);
  await removeAllCases(records);
  expect(await records.names()).toEqual([]);
});

test('any tree of parts comes back as it was, from records of a bounded size', async () => {
  const text = fc.oneof(
    { weight: 9, arbitrary: fc.string({ unit: 'grapheme' }) },
    { weight: 1, arbitrary: fc.constant('x😀'.repeat(90_000)) },
  );
  const preview = fc.option(fc.record({ kind: fc.constant('html'), source: fc.string() }), {
    nil: undefined,
  });
  const { part } = fc.letrec((tie) => ({
    part: fc.record({
      label: fc.string(),
      text,
      preview,
      children: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('part'), { maxLength: 3 })),
    }),
  }));
  const source = fc.record({ id: fc.string(), document: fc.option(part, { nil: undefined }) });
  await fc.assert(
    fc.asyncProperty(fc.array(source, { maxLength: 3 }), async (sources) => {
      const records = memoryRecords();
      const record = JSON.parse(JSON.stringify(caseOf(sources)));
      await store(records, record);
      expect(await load(records, record)).toEqual(record);
      for (const stored of await records.readMany(await records.names()))
        expect(JSON.stringify(stored).length).toBeLessThan(510_000);
    }),
    { numRuns: 40 },
  );
});

test('events keep their order over reloads, and two writers lose none', async () => {
  const records = memoryRecords();
  const record = { ...caseWith('text'), events: [inspected(0)] };
  const first = await store(records, record);
  for (let end = 1; end < 12; end++) await first.append(inspected(end));
  const second = (await loadCase(records, record.id)).log;
  await Promise.all([first, second].map((writer) => writer.append(inspected(12))));
  expect((await load(records, record)).events.map(({ end }) => end)).toEqual([...Array(13).keys(), 12]);
  expect([await first.readNew(), await first.readNew()]).toEqual([[inspected(12)], []]);
});

test('a note that is typed key by key takes one record', async () => {
  const records = memoryRecords();
  const log = await store(records, caseWith('text'));
  const write = vi.spyOn(records, 'write');
  const type = (text) => log.append({ kind: 'noted', text });
  await type('a');
  await Promise.all(['aa', 'aab', 'aaa'].map(type));
  expect(write).toHaveBeenCalledTimes(2);
  expect(await records.readMany(await records.names('events '))).toMatchObject([[{ text: 'aaa' }]]);
});

test('what a tab writes to a case that was deleted does not stay', async () => {
  const records = memoryRecords();
  const record = caseWith('text');
  const log = await store(records, record);
  await removeCase(records, record.id);
  await log.append(inspected(1));
  expect([await log.readNew(), await records.names()]).toEqual([undefined, []]);
});

test('a case whose text is damaged does not open', async () => {
  const records = memoryRecords();
  const record = caseWith('text');
  await store(records, record);
  await records.remove([`sources ${record.id} parts 000000`]);
  expect(await load(records, record)).toBeUndefined();
});

test('the files of a draft expire after a week, unless this tab uses them', async () => {
  const old = Date.now() - 8 * 24 * 3600_000;
  const kept = ['profile', `draft file ${old} used 1 outline`, `case ${Date.now()} a`];
  const expired = [`case ${old} a sources`, `draft file ${old} a 1`, `run ${old} a 000000`, `file ${old} a`];
  const records = memoryRecords(Object.fromEntries([...kept, ...expired].map((name) => [name, 1])));
  await removeExpired(records, [`file ${old} used`]);
  expect(await records.names()).toEqual(kept.toSorted());
});
