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

  /** The session's state is a new object after each request. A string that is the same redraws nothing. */
  const field = (key: 'name' | 'orgName' | 'userId') =>
    computed(() => {
      const state = session.state.value;
      return (
        identityFromWhoami(data.value)[key] ??
        (state.status === 'signed-in' ? state.identity[key] : undefined)
      );
    });
  const [name, orgName, userId] = [field('name'), field('orgName'), field('userId')];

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
    identity: computed(() => ({ name: name.value, orgName: orgName.value, userId: userId.value })),
  };
}
