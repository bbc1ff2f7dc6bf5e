import { useEffect, useLayoutEffect, useMemo } from 'preact/hooks';
import type { Session } from '../auth/session.ts';
import { createDraft, eraseDraft } from '../investigation/draft.ts';
import { connectionKey } from '../iroh/connection.ts';
import { covers } from '../iroh/scopes.ts';
import type { App } from './app.ts';
import { createWorkspace } from './inspect/workspace.ts';
import { createProfile } from './profile/profile.ts';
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
function createUserData(session: Session, sessionId: string) {
  const alwaysVerdicts = preference('always get verdicts', false);
  function user() {
    const state = session.state.peek();
    return state.status === 'signed-in' ? state : undefined;
  }
  const connection = connectionKey(session.connection);
  const workspace = createWorkspace(
    {
      fetch: session.fetch,
      records: session.notes(sessionId),
      ownDomains: session.connection.ownDomains ?? [],
      now: () => Date.now() + (user()?.clockOffset ?? 0),
      wantsVerdicts: () =>
        alwaysVerdicts.peek() && covers(user()?.scopes ?? [], 'enrich/observables/deliberate:read'),
    },
    createDraft({ tabStorage, connection, sessionId, tabId }),
  );
  return { profile: createProfile(session, sessionId), workspace, alwaysVerdicts };
}

/** Builds the signed-in user's state, and drops all of it when they leave or another takes their place. */
export function useUserData(app: App) {
  const session = app.session.value;
  const state = app.client.value?.state;
  const sessionId = state?.status === 'signed-in' ? state.owner : undefined;
  const data = useMemo(
    () => (session && sessionId ? createUserData(session, sessionId) : undefined),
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
    };
  }, [data]);

  // After the first paint, which does not need it.
  useEffect(() => data?.profile.load(), [data]);

  // After a refusal or a storage fault the draft is kept, for when the same user is back.
  const hasLeft = state?.status === 'signed-out' && ['none', 'signed-out', 'idle'].includes(state.reason);
  useLayoutEffect(() => {
    if (session && hasLeft) eraseDraft(tabStorage, connectionKey(session.connection));
  }, [session, hasLeft]);

  return data;
}
