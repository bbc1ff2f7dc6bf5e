import { signal } from '@preact/signals';
import { useEffect, useLayoutEffect, useMemo } from 'preact/hooks';
import type { Session } from '../auth/session.ts';
import type { Resolution } from '../cases/decisions.ts';
import { createDraft, draftsIn, eraseDraft } from '../investigation/draft.ts';
import { connectionKey } from '../iroh/connection.ts';
import { mayEnrich } from '../iroh/scopes.ts';
import type { App } from './app.ts';
import { createWorkspace } from './inspect/workspace.ts';
import { createProfile } from './profile/profile.ts';
import { showAddressOf } from './shared/router.ts';
import { preference, tabStorage } from './shared/web-storage.ts';

/**
 * The same after a reload or a visit to IROH, and another in a duplicated tab. It is only in
 * sessionStorage while the page is away, so a copy of a living tab's storage lacks it.
 */
const tabId = tabStorage.get('tab') ?? crypto.getRandomValues(new Uint32Array(2)).join('-');

tabStorage.set('tab');
addEventListener('pageshow', () => tabStorage.set('tab'));
addEventListener('pagehide', () => tabStorage.set('tab', tabId));

/** All that belongs to one signed-in user. */
function createUserData({ announceCases: announce }: App, session: Session, sessionId: string) {
  const preferences = {
    alwaysVerdicts: preference('always get verdicts', false),
    checksAtOnce: preference('check each drop', false),
  };
  const history = session.history(sessionId);
  function user() {
    const state = session.state.peek();
    return state.status === 'signed-in' ? state : undefined;
  }
  const connection = connectionKey(session.connection);
  const workspace = createWorkspace(
    {
      fetch: session.fetch,
      records: session.notes(sessionId),
      history: history.records,
      announce,
      ownDomains: session.connection.ownDomains ?? [],
      now: () => Date.now() + (user()?.clockOffset ?? 0),
      wantsVerdicts: () => preferences.alwaysVerdicts.peek(),
      mayAsk: (question) =>
        mayEnrich(user()?.scopes ?? [], question === 'verdicts' ? 'deliberate' : 'observe'),
    },
    createDraft({ tabStorage, connection, sessionId, tabId }),
  );
  /** They outlive the Cases page, so that Back from a case finds the same list. */
  const caseFilters = { search: signal(''), resolution: signal<Resolution>() };
  /** Absent until storage has told. */
  const keepsCases = signal<boolean>();
  async function readAgain() {
    const refreshed = workspace.loaded.peek()?.investigation.activeCase.peek()?.refresh();
    keepsCases.value = await history.isKept().catch(() => undefined);
    await refreshed;
  }
  return {
    profile: createProfile(session, sessionId),
    workspace,
    preferences,
    history,
    keepsCases,
    caseFilters,
    announce,
    readAgain,
  };
}

export type UserData = ReturnType<typeof createUserData>;

/** Builds the signed-in user's state, and drops all of it when they leave or another takes their place. */
export function useUserData(app: App) {
  const session = app.session.value;
  const state = app.client.value?.state;
  const sessionId = state?.status === 'signed-in' ? state.owner : undefined;
  const data = useMemo(
    () => (session && sessionId ? createUserData(app, session, sessionId) : undefined),
    [session, sessionId],
  );

  useLayoutEffect(() => {
    if (!data) return;
    const recover = () => {
      if (data.profile.loading.value.error) data.profile.load();
      data.workspace.recover();
    };
    session?.touch();
    addEventListener('online', recover);
    return () => {
      removeEventListener('online', recover);
      data.workspace.draft.close();
      app.requests.clear();
      // The next user, or connection, has other cases.
      showAddressOf(undefined, true);
    };
  }, [data]);

  // After the first paint, which does not need it.
  useEffect(() => data?.profile.load(), [data]);
  useEffect(() => data && app.storageChanges.subscribe(data.readAgain), [data]);

  // After a refusal or a storage fault the draft is kept, for when the same user is back.
  const hasLeft = state?.status === 'signed-out' && ['none', 'signed-out', 'idle'].includes(state.reason);
  useLayoutEffect(() => {
    if (!session || !hasLeft) return;
    // A tab that was opened at a case's address has no draft, and goes there after the sign-in.
    if (draftsIn(tabStorage).length) showAddressOf(undefined, true);
    eraseDraft(tabStorage, connectionKey(session.connection));
  }, [session, hasLeft]);

  return data;
}
