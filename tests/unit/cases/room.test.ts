import { expect, test, vi } from 'vitest';
import { storageFailure } from '../../../src/auth/store.ts';
import { toNoted } from '../../../src/cases/decisions.ts';
import { loadCase } from '../../../src/cases/repository.ts';
import { lure } from '../../support/cases.ts';
import { setUp } from '../../support/investigation.ts';

/** Three stored mails, after which storage refuses the next `count` writes. */
async function withRefusals(count, code) {
  const { tab, history } = await setUp();
  const ids = [];
  for (const subject of ['One', 'Two', 'Three'])
    ids.push((await tab.inspectText(lure({ subject }))).record.id);
  const previews = async () =>
    Promise.all(ids.map(async (id) => !!(await loadCase(history, id)).record.sources[0].document.preview));
  await vi.waitFor(async () => expect(await previews()).toEqual([true, true, true]));
  const { write } = history;
  let left = count;
  history.write = (name, value) =>
    name.includes(' noted ') && left-- > 0 ? Promise.reject(storageFailure(code)) : write(name, value);
  const activeCase = tab.activeCase.value;
  activeCase.decide(toNoted(activeCase.decisions.value, 'a', 'my note'));
  await activeCase.refresh();
  const isNoteStored = (await loadCase(history, ids[2])).record.events.some(({ text }) => text === 'my note');
  return {
    previews: await previews(),
    isNoteStored,
    isShort: tab.isStorageShort.value,
    isUnsaved: activeCase.isUnsaved.value,
  };
}

test('a note that does not fit takes the room of the oldest previews', async () => {
  expect(await withRefusals(2, 'QuotaExceededError')).toEqual({
    previews: [false, false, true],
    isNoteStored: true,
    isShort: true,
    isUnsaved: false,
  });
});

test('with no preview left, no case is dropped, and the page says that the note is not stored', async () => {
  expect(await withRefusals(Infinity, 'QuotaExceededError')).toMatchObject({
    previews: [false, false, false],
    isNoteStored: false,
    isUnsaved: true,
  });
});

test('another fault of storage drops nothing', async () => {
  expect(await withRefusals(1, 'TimeoutError')).toMatchObject({
    previews: [true, true, true],
    isShort: false,
    isUnsaved: true,
  });
});
