import { eraseKeptHistories } from '../../auth/history.ts';
import { createVault } from '../../auth/vault.ts';
import { removeConnection, saveConnection } from '../../connections/saved.ts';
import { eraseDraft } from '../../investigation/draft.ts';
import { type Connection, connectionKey } from '../../iroh/connection.ts';
import type { App } from '../app.ts';
import { tabStorage } from '../shared/web-storage.ts';

async function eraseSession({ platform }: App, connection: Connection) {
  await createVault(platform.store, connectionKey(connection)).erase();
  await eraseKeptHistories(platform.store, connectionKey(connection));
  eraseDraft(tabStorage, connectionKey(connection));
}

async function tellTabs({ directory, platform, session }: App) {
  platform.announce();
  await directory.reloadSaved();
  await session.value?.wake();
}

/** Saves it and makes it this tab's connection. A namesake with another host or client loses its tokens. */
export async function saveAndUse(app: App, connection: Connection & { name: string }): Promise<void> {
  const replaced = app.directory.saved.value.find(({ name }) => name === connection.name);
  if (replaced && connectionKey(replaced) !== connectionKey(connection)) await eraseSession(app, replaced);
  await saveConnection(app.platform.store, connection);
  await tellTabs(app);
  app.directory.choose(connection.name);
}

/** The tokens go first: if the rest fails, nothing is left that cannot be reached. */
export async function forget(app: App, connection: Connection): Promise<void> {
  await eraseSession(app, connection);
  await removeConnection(app.platform.store, connection);
  await tellTabs(app);
}
