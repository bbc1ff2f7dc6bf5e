// Changes to the connections in this browser. Each is decided inside one transaction, so that two tabs cannot
// overwrite each other. The store may run a change twice, so each one knows its own earlier write.

import { type Connection, connectionKey } from '../iroh/connection.ts';
import { IrohError } from '../iroh/errors.ts';
import { asObject, type JsonObject } from '../iroh/json.ts';
import {
  addedDomainsIn,
  addedDomainsKey,
  connectionsIn,
  FORMAT_VERSION,
  type RecordStore,
  SAVED_KEY,
} from './directory.ts';
import { freeName, isNameTaken, nameFields, shownName } from './names.ts';

/** A connection as a form gives it, before it has a name. */
export type Settings = Omit<Connection, 'name' | 'label'>;

const isEqual = (one: unknown, other: unknown) => JSON.stringify(one) === JSON.stringify(other);

const refused = (message: string) => new IrohError('rejected', message);

const nameTaken = (name: string) =>
  refused(`The name “${name}” is taken, so nothing was saved. Choose another, or edit that connection.`);

/** If `edit` throws, the record stays as it is. */
async function changeRecord(store: RecordStore, key: string, edit: (record: unknown) => JsonObject) {
  let failure: unknown;
  await store.update(key, (record) => {
    failure = undefined;
    try {
      if (Number(asObject(record).version) > FORMAT_VERSION) {
        throw new IrohError(
          'storage',
          'A newer version of IROH Lens saved these connections. Reload the page to get it.',
        );
      }
      return { ...edit(record), version: FORMAT_VERSION };
    } catch (error) {
      // The store would take it for a fault of its own.
      failure = error;
      return record;
    }
  });
  if (failure) throw failure;
}

const changeList = (store: RecordStore, edit: (all: Connection[]) => Connection[]) =>
  changeRecord(store, SAVED_KEY, (record) => ({ connections: edit(connectionsIn(record)) }));

/** Stores what `make` gives, at the end of the list or in place of `replaced`. */
async function put(store: RecordStore, make: (all: Connection[]) => Connection, replaced?: Connection) {
  let written: Connection | undefined;
  await changeList(store, (all) => {
    if (all.some((other) => isEqual(other, written))) return all;
    const connection = make(all);
    written = connection;
    if (!replaced) return [...all, connection];
    return all.map((other) => (other.name === replaced.name ? connection : other));
  });
  return written as Connection;
}

/** Never replaces another. A name that is taken is refused if the user typed it, and numbered if not. */
export function addConnection(store: RecordStore, settings: Settings, name: string, { isTyped = true } = {}) {
  return put(store, (all) => {
    if (isTyped && isNameTaken(name, all)) throw nameTaken(name);
    return { ...settings, ...nameFields(freeName(name, all), all) };
  });
}

/** Sessions and cases are filed under the host and the client. */
export const keepsSession = (before: Settings, after: Settings) =>
  before.irohUrl === after.irohUrl && before.clientId === after.clientId;

/** Refuses if the stored connection is no longer `before`. */
export function editConnection(store: RecordStore, before: Connection, settings: Settings, shown: string) {
  function make(all: Connection[]): Connection {
    const stored = all.find(({ name }) => name === before.name);
    if (!isEqual(stored, before)) {
      throw refused(
        `“${shownName(before)}” was ${stored ? 'changed' : 'removed or replaced'} in another tab, so nothing was saved. Press Cancel, and start again from the list.`,
      );
    }
    const others = all.filter((other) => other !== stored);
    if (shown !== shownName(before) && isNameTaken(shown, others)) throw nameTaken(shown);
    // Tabs choose a connection by `name`. With a new one, none follows this to another organization.
    if (!keepsSession(before, settings)) return { ...settings, ...nameFields(shown, all) };
    return { ...settings, name: before.name, ...(shown !== before.name && { label: shown }) };
  }
  return put(store, make, before);
}

export const removeConnection = (store: RecordStore, connection: Connection) =>
  changeList(store, (all) => all.filter((other) => connectionKey(other) !== connectionKey(connection)));

interface DomainsChange {
  /** Where the site's config.json is. */
  folder: string;
  connection: Connection;
  before: string[];
  after: string[];
}

/** Sets the own domains that this browser adds to the default connection. Refuses if they are no longer `before`. */
export function setAddedDomains(store: RecordStore, { folder, connection, before, after }: DomainsChange) {
  return changeRecord(store, addedDomainsKey(folder), (record) => {
    const stored = addedDomainsIn(record, connection);
    if (!isEqual(stored, before) && !isEqual(stored, after)) {
      throw refused(
        'These domains were changed in another tab, so nothing was saved. Press Cancel, and start again from the list.',
      );
    }
    return { ...asObject(record), [connection.irohUrl]: after };
  });
}
