import type { Connection } from '../iroh/connection.ts';
import { IrohError } from '../iroh/errors.ts';
import { asObject } from '../iroh/json.ts';
import { connectionsIn, FORMAT_VERSION, type RecordStore, SAVED_KEY } from './directory.ts';

/** One transaction, so that two tabs saving at once both keep their change. */
async function change(store: RecordStore, edit: (connections: Connection[]) => Connection[]) {
  let newer = false;
  await store.update(SAVED_KEY, (record) => {
    newer = Number(asObject(record).version) > FORMAT_VERSION;
    return newer ? record : { version: FORMAT_VERSION, connections: edit(connectionsIn(record)) };
  });
  if (newer) {
    throw new IrohError(
      'storage',
      'A newer version of IROH Lens saved these connections. Reload the page to get it.',
    );
  }
}

/** Replaces the connection of the same name, if there is one. */
export const saveConnection = (store: RecordStore, connection: Connection) =>
  change(store, (all) =>
    all.some(({ name }) => name === connection.name)
      ? all.map((other) => (other.name === connection.name ? connection : other))
      : [...all, connection],
  );

export const removeConnection = (store: RecordStore, connection: Connection) =>
  change(store, (all) => all.filter(({ name }) => name !== connection.name));
