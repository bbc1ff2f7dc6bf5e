import type { ReadonlySignal } from '@preact/signals';
import type { Platform } from '../auth/platform.ts';
import type { Session, SignedIn } from '../auth/session.ts';
import type { Directory } from '../connections/directory.ts';
import type { Workspace } from './inspect/workspace.ts';
import type { Profile } from './profile/profile.ts';
import type { RequestLog } from './shared/request-log.ts';

/** What `main.tsx` hands to the UI. */
export interface App {
  platform: Platform;
  directory: Directory;
  /** The active connection's session; absent when there is no connection. */
  session: ReadonlySignal<Session | undefined>;
  requests: RequestLog;
  starting: ReadonlySignal<boolean>;
}

/** All that belongs to one signed-in user. It is dropped whole when they leave. */
export interface Stay {
  profile: Profile;
  workspace: Workspace;
}

export interface PageProps extends Stay {
  app: App;
  session: Session;
  user: SignedIn;
}
