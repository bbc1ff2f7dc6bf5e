import { eraseKeptHistories } from '../../auth/history.ts';
import { createVault } from '../../auth/vault.ts';
import {
  addConnection,
  editConnection,
  keepsSession,
  removeConnection,
  type Settings,
  setAddedDomains,
} from '../../connections/saved.ts';
import { eraseDraft } from '../../investigation/draft.ts';
import { type Connection, connectionKey } from '../../iroh/connection.ts';
import type { App } from '../app.ts';
import { hostLabel } from '../shared/connection-label.ts';
import { folder, hrefOf } from '../shared/router.ts';
import { tabStorage } from '../shared/web-storage.ts';
import type { ConnectionForm } from './connection-form.ts';

/** What `eraseSession` takes, for the questions that come before it. */
export const WHAT_IS_ERASED = 'Its session, its drafts and all its cases in this browser, even kept ones,';

async function eraseSession({ platform }: App, connection: Connection) {
  await createVault(platform.store, connectionKey(connection)).erase();
  await eraseKeptHistories(platform.store, connectionKey(connection));
  eraseDraft(tabStorage, connectionKey(connection));
}

async function tellTabs({ directory, platform }: App) {
  platform.announce();
  await directory.reloadSaved();
}

/** Makes a connection that was just stored this tab's, and goes to Inspect. */
async function switchTo(app: App, { name = '' }: Connection) {
  await tellTabs(app);
  app.directory.choose(name);
  location.hash = hrefOf('Inspect');
}

export async function addAndUse(app: App, form: ConnectionForm): Promise<void> {
  const settings = form.toSettings();
  const name = form.name.value.trim() || `${hostLabel(settings)} ${settings.clientId}`;
  const added = await addConnection(app.platform.store, settings, name, { isTyped: form.hasTypedName() });
  form.clear();
  await switchTo(app, added);
}

/** Saving another connection than the one in use must not move the tab to its organization. */
export const isInUse = ({ directory }: App, connection: Connection) =>
  directory.choice.value.key === connectionKey(connection);

/** Another host or client erases the old session, so ask the user first. */
export async function saveEdit(app: App, before: Connection, settings: Settings, name: string) {
  const wasInUse = isInUse(app, before);
  const edited = await editConnection(app.platform.store, before, settings, name);
  // Only now, since the edit can be refused. If this fails, the next sweep erases what no connection owns.
  if (!keepsSession(before, edited)) await eraseSession(app, before).catch(() => {});
  await (wasInUse ? switchTo(app, edited) : tellTabs(app));
}

export async function saveAddedDomains(app: App, connection: Connection, before: string[], after: string[]) {
  await setAddedDomains(app.platform.store, { folder, connection, before, after });
  await (isInUse(app, connection) ? switchTo(app, connection) : tellTabs(app));
}

/** The tokens go first: if the rest fails, nothing is left that cannot be reached. */
export async function forget(app: App, connection: Connection): Promise<void> {
  const wasInUse = isInUse(app, connection);
  await eraseSession(app, connection);
  await removeConnection(app.platform.store, connection);
  await tellTabs(app);
  if (wasInUse) app.directory.choose();
  await app.session.value?.wake();
}
