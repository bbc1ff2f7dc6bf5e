import { computed, signal } from '@preact/signals-core';
import type { IrohError } from '../iroh/errors.ts';
import type { SessionCore } from './session-core.ts';
import type { SessionState } from './state.ts';

const STARTING: SessionState = { status: 'starting' };

/** What a client shows of its session, and tells its subscribers. */
export function createClientState(session: SessionCore) {
  const started = signal(false);
  /** Why the sign-in that this page saw did not work. */
  const failure = signal<IrohError>();

  function current(): SessionState {
    if (!started.value) return STARTING;
    const state = session.state.value;
    return state.status === 'signed-out' && failure.value ? { ...state, error: failure.value } : state;
  }

  // Storage gives an equal state anew at every reading, which is no news to a subscriber.
  let shown = STARTING;
  const state = computed(() => {
    const latest = current();
    if (JSON.stringify(latest) !== JSON.stringify(shown)) shown = latest;
    return shown;
  });
  const news = computed(() => ({ state: state.value, unsaved: session.unsaved.value }));

  function subscribe(listener: (state: SessionState) => void) {
    let isSubscribed = true;
    const atFirst = news.peek();
    const unsubscribe = news.subscribe((latest) => {
      // Later, so that a listener that throws cannot break into the session's own work.
      if (latest !== atFirst) queueMicrotask(() => isSubscribed && listener(latest.state));
    });
    return () => {
      isSubscribed = false;
      unsubscribe();
    };
  }

  return { started, failure, state, subscribe };
}
