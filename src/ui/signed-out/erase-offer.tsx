import { eraseKeptHistories } from '../../auth/history.ts';
import type { App } from '../app.ts';
import { ConfirmButton } from '../shared/confirm.tsx';
import { notice, showFailure } from '../shared/notice.ts';

export function EraseOffer({ app, connection }: { app: App; connection: string }) {
  async function erase() {
    await eraseKeptHistories(app.platform.store, connection);
    // This ends the wait for a user whom IROH signed out, and so erases their work.
    await app.client.value?.signOut();
    // The shell warns if storage has not taken it.
    if (!app.client.value?.unsaved) notice.value = 'The stored cases and drafts were erased.';
  }
  return (
    <div class="row">
      <p class="quiet">Work from an earlier sign-in is stored in this browser.</p>
      <ConfirmButton
        label="Erase stored cases"
        question="Erase every case and draft that is stored in this browser for this connection, whoever they belong to? This cannot be undone."
        answer="Erase"
        onConfirm={() => erase().catch(showFailure)}
      />
    </div>
  );
}
