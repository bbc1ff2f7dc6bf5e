import type { Watcher } from '../auth/browser.ts';
import type { Store } from '../auth/store.ts';
import { createVault } from '../auth/vault.ts';
import { draftsIn, eraseDraft } from '../investigation/draft.ts';
import { tabStorage } from './shared/web-storage.ts';

/** No other tab can reach this one's drafts, so it erases those whose session has ended on a connection that is off screen. */
export const watchDrafts = (store: Store, connectionOnScreen: () => string | undefined): Watcher => ({
  async readAgain() {
    for (const { connection, sessionId } of draftsIn(tabStorage)) {
      if (connection === connectionOnScreen()) continue;
      const session = await createVault(store, connection)
        .readHeader()
        .catch(() => undefined);
      const hasEnded = session && session.owner !== sessionId && session.reason !== 'newer';
      if (hasEnded && connection !== connectionOnScreen()) eraseDraft(tabStorage, connection);
    }
  },
  signedOut(leaver) {
    for (const { connection, sessionId } of draftsIn(tabStorage))
      if (sessionId === leaver) eraseDraft(tabStorage, connection);
  },
});
