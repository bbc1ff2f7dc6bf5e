import { useEffect, useLayoutEffect, useMemo } from 'preact/hooks';
import type { Session, SignedIn } from '../auth/session.ts';
import type { App } from './app.ts';
import { eraseDraft } from './inspect/draft.ts';
import { createWorkspace, type Workspace } from './inspect/workspace.ts';
import { createProfile, type Profile } from './profile/profile.ts';

/** All that belongs to one signed-in user. It is dropped whole when they leave. */
export interface UserData {
  profile: Profile;
  workspace: Workspace;
}

export interface PageProps extends UserData {
  app: App;
  session: Session;
  user: SignedIn;
}

/** Builds the signed-in user's state, and drops all of it when they leave or another takes their place. */
export function useUserData(app: App): UserData | undefined {
  const session = app.session.value;
  const state = app.client.value?.state;
  const owner = state?.status === 'signed-in' ? state.owner : undefined;
  const data = useMemo(() => {
    if (!session || !owner) return undefined;
    return { profile: createProfile(session, owner), workspace: createWorkspace(session, owner) };
  }, [session, owner]);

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
      data.workspace.stop();
      app.requests.clear();
    };
  }, [data]);

  // After the first paint, which does not need it.
  useEffect(() => data?.profile.load(), [data]);

  // After a refusal or a storage fault the draft is kept, for when the same user is back.
  const hasLeft = state?.status === 'signed-out' && ['none', 'signed-out', 'idle'].includes(state.reason);
  useLayoutEffect(() => {
    if (session && hasLeft) eraseDraft(session.connection);
  }, [session, hasLeft]);

  return data;
}
