import { useEffect, useLayoutEffect, useMemo } from 'preact/hooks';
import type { Session } from '../auth/session.ts';
import { eraseDraft } from '../investigation/draft.ts';
import { createInvestigation } from '../investigation/investigation.ts';
import { connectionKey } from '../iroh/connection.ts';
import { covers } from '../iroh/scopes.ts';
import type { App } from './app.ts';
import { createProfile } from './profile/profile.ts';
import { recoverFromMissingCode } from './shared/lazy.tsx';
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
function createUserData(session: Session, owner: string) {
  const alwaysVerdicts = preference('always get verdicts', false);
  function user() {
    const state = session.state.peek();
    return state.status === 'signed-in' ? state : undefined;
  }
  const investigation = createInvestigation({
    fetch: session.fetch,
    notes: session.notes(owner),
    connection: connectionKey(session.connection),
    owner,
    ownDomains: session.connection.ownDomains ?? [],
    tabStorage,
    tabId,
    now: () => Date.now() + (user()?.clockOffset ?? 0),
    wantsVerdicts: () =>
      alwaysVerdicts.peek() && covers(user()?.scopes ?? [], 'enrich/observables/deliberate:read'),
    onMissingCode: recoverFromMissingCode,
  });
  return { profile: createProfile(session, owner), investigation, alwaysVerdicts };
}

/** Builds the signed-in user's state, and drops all of it when they leave or another takes their place. */
export function useUserData(app: App) {
  const session = app.session.value;
  const state = app.client.value?.state;
  const owner = state?.status === 'signed-in' ? state.owner : undefined;
  const data = useMemo(
    () => (session && owner ? createUserData(session, owner) : undefined),
    [session, owner],
  );

  useLayoutEffect(() => {
    if (!data) return;
    const recover = () => {
      if (data.profile.loading.value.error) data.profile.load();
      data.investigation.recover();
    };
    session?.touch();
    addEventListener('online', recover);
    return () => {
      removeEventListener('online', recover);
      data.investigation.stop();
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
