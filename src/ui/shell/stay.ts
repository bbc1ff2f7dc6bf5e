import { useEffect, useLayoutEffect, useMemo } from 'preact/hooks';
import type { Session } from '../../auth/session.ts';
import type { App, Stay } from '../app.ts';
import { eraseDraft } from '../inspect/draft.ts';
import { createWorkspace } from '../inspect/workspace.ts';
import { createProfile } from '../profile/profile.ts';

/** Builds the signed-in user's state, and drops all of it when they leave or another takes their place. */
export function useStay(app: App, session?: Session): Stay | undefined {
  const state = session?.state.value;
  const owner = state?.status === 'signed-in' ? state.owner : undefined;
  const stay = useMemo(
    () =>
      session && owner
        ? { profile: createProfile(session, owner), workspace: createWorkspace(session, owner) }
        : undefined,
    [session, owner],
  );

  useLayoutEffect(() => {
    if (!stay) return;
    const recover = () => {
      if (stay.profile.loading.value.error) stay.profile.load();
      stay.workspace.recover();
    };
    session?.touch();
    addEventListener('online', recover);
    return () => {
      removeEventListener('online', recover);
      stay.workspace.stop();
      app.requests.clear();
    };
  }, [stay]);

  // After the first paint, which does not need it.
  useEffect(() => stay?.profile.load(), [stay]);

  // After a refusal or a storage fault the draft is kept, for when the same user is back.
  const hasLeft = state?.status === 'signed-out' && ['none', 'signed-out', 'idle'].includes(state.reason);
  useLayoutEffect(() => {
    if (session && hasLeft) eraseDraft(session.connection);
  }, [session, hasLeft]);

  return stay;
}
