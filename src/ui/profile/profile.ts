import { computed, type ReadonlySignal, signal } from '@preact/signals';
import type { Session } from '../../auth/session.ts';
import { type Action, createAction } from '../../investigation/action.ts';
import type { Identity } from '../../iroh/claims.ts';
import { identityFromWhoami, type Whoami, whoami } from '../../iroh/profile.ts';

/** The user's whoami: the stored one at once, and IROH's when it comes. */
export interface Profile {
  data: ReadonlySignal<Whoami | undefined>;
  loading: Action['state'];
  load(): void;
  /** From whoami where that has come, and otherwise from the token. */
  identity: ReadonlySignal<Identity>;
}

export function createProfile(session: Session, sessionId: string): Profile {
  const records = session.notes(sessionId);
  const data = signal<Whoami>();
  const action = createAction();

  records.read<Whoami>('profile').then(
    (stored) => {
      data.value ??= stored;
    },
    () => {},
  );

  return {
    data,
    loading: action.state,
    load() {
      if (action.state.peek().busy) return;
      action.run(async () => {
        data.value = await whoami(session.fetch);
        records.write('profile', data.value).catch(() => {});
      });
    },
    identity: computed((): Identity => {
      const state = session.state.value;
      const claimed = state.status === 'signed-in' ? state.identity : {};
      const {
        name = claimed.name,
        orgName = claimed.orgName,
        userId = claimed.userId,
      } = identityFromWhoami(data.value);
      return { name, orgName, userId };
    }),
  };
}
