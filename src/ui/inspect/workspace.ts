import { type ReadonlySignal, signal } from '@preact/signals';
import { type Action, createAction } from '../../investigation/action.ts';
import type { Draft } from '../../investigation/draft.ts';
import type { Investigation } from '../../investigation/investigation.ts';
import { isFailure } from '../../iroh/errors.ts';
import { recoverFromMissingCode } from '../shared/lazy.tsx';
import type { SessionDeps } from './loaded.ts';

type Code = typeof import('./loaded.ts');

/** The Inspect page's state. It outlives the page, so that a visit to another one loses nothing. */
export interface Workspace {
  draft: Draft;
  /** Absent until the rest of the page's code has come. Each action below waits for it. */
  loaded: ReadonlySignal<{ code: Code; investigation: Investigation } | undefined>;
  /** How many openings of files or cases, and removals, are under way. */
  reading: ReadonlySignal<number>;
  /** How many of them are of cases. */
  opening: ReadonlySignal<number>;
  status: Action['state'];
  /** Fetches the code while the user is still looking for their file. If that fails, using it says so. */
  preload(): void;
  inspect(): void;
  inspectOnlyNew(): void;
  open(contents: (File | string)[]): void;
  checkAtOnce(contents: (File | string)[]): void;
  remove(id: string): void;
  openCase(id: string): void;
  newCase(): void;
  /** Resumes what a lost network interrupted. */
  recover(): void;
}

export function createWorkspace(deps: SessionDeps, draft: Draft): Workspace {
  const loaded = signal<Workspace['loaded']['value']>();
  const reading = signal(0);
  const opening = signal(0);
  const action = createAction();
  let loading: Promise<Investigation> | undefined;
  let awaitsCodeToInspect = false;

  /** Callers share one import: separate ones would settle in any order. */
  function load(): Promise<Investigation> {
    loading ??= import('./loaded.ts')
      .then(async (code) => {
        const investigation = await code.startInvestigation(deps, draft);
        loaded.value = { code, investigation };
        return investigation;
      })
      .catch((error) => {
        loading = undefined;
        throw error;
      });
    return loading;
  }

  const loadOrRecover = () => load().catch(() => recoverFromMissingCode());

  function changeDraft(change: (investigation: Investigation) => Promise<void>) {
    reading.value++;
    return action.run(() =>
      loadOrRecover()
        .then(change)
        .finally(() => reading.value--),
    );
  }

  const openFiles = (how: 'open' | 'checkAtOnce') => (contents: (File | string)[]) =>
    changeDraft((investigation) => {
      loaded.value?.code.preloadReader();
      return investigation[how](contents);
    });

  function inspect(how: 'inspect' | 'inspectOnlyNew') {
    if (reading.value) return;
    action.run(async () => {
      awaitsCodeToInspect = true;
      const investigation = await loadOrRecover();
      awaitsCodeToInspect = false;
      await investigation[how]();
    });
  }

  if (draft.files.peek().length || draft.caseId.peek()) changeDraft(({ restored }) => restored);

  return {
    draft,
    loaded,
    reading,
    opening,
    status: action.state,
    preload: () => void load().catch(() => {}),
    inspect: () => inspect('inspect'),
    inspectOnlyNew: () => inspect('inspectOnlyNew'),
    open: openFiles('open'),
    checkAtOnce: openFiles('checkAtOnce'),
    openCase(id) {
      opening.value++;
      changeDraft(({ openCase }) => openCase(id)).then(() => opening.value--);
    },
    remove: (id) => changeDraft(({ remove }) => remove(id)),
    newCase() {
      draft.setText('');
      changeDraft(({ newCase }) => newCase());
    },
    recover() {
      if (awaitsCodeToInspect && isFailure(action.state.value.error, 'unavailable')) inspect('inspect');
      loaded.value?.investigation.activeCase.value?.recover();
    },
  };
}
