import { signal } from '@preact/signals';
import type { Session } from '../../auth/session.ts';
import { isFailure } from '../../iroh/errors.ts';
import { InputError } from '../../observables/limits.ts';
import { PIECE_BYTES, SMALLEST_PIECE } from '../../observables/split.ts';
import { createAction } from '../shared/action.ts';
import { createDraft } from './draft.ts';
import type { Run } from './run.ts';

/** The Inspect page's state. It outlives the page, so that a visit to another one loses nothing. */
export function createWorkspace(session: Session, owner: string) {
  const draft = createDraft(session, owner);
  const run = signal<Run>();
  const preparing = createAction();
  const pieceSize = { current: PIECE_BYTES, smallest: SMALLEST_PIECE };
  let turn = 0;

  const tasks = () => [run.value?.task, run.value?.verdictTask.value];

  function dropRun() {
    turn++;
    for (const task of tasks()) task?.cancel();
    run.value = undefined;
  }

  async function inspect() {
    const ownTurn = ++turn;
    const text = await draft.prepare();
    const { startRun } = await import('./run.ts');
    if (ownTurn !== turn) return;
    if (!text)
      throw new InputError('There is nothing to inspect. Paste some text, or open a file that has some.');
    dropRun();
    run.value = startRun(session.fetch, text, pieceSize);
  }

  return {
    draft,
    run,
    preparing: preparing.state,
    verdictBatchSize: { current: 25, smallest: 1 },
    inspect: () => draft.reading.value || preparing.run(inspect),
    clear() {
      preparing.run(dropRun);
      draft.setText('');
      if (draft.files.value.length) draft.remove(draft.files.value);
    },
    /** Picks up what a lost network interrupted. */
    recover() {
      for (const task of tasks()) if (isFailure(task?.progress.value.error, 'unavailable')) task?.resume();
    },
    stop() {
      dropRun();
      draft.close();
    },
  };
}

export type Workspace = ReturnType<typeof createWorkspace>;
