import { batch, computed, signal } from '@preact/signals-core';
import type { Connection } from '../iroh/connection.ts';
import { isFailure, unavailable } from '../iroh/errors.ts';
import { asList, asObject } from '../iroh/json.ts';
import { parseConfig } from './config.ts';

export interface RecordStore {
  get(key: string): Promise<unknown>;
  update(key: string, change: (stored: unknown) => unknown): Promise<void>;
}

export const SAVED_KEY = 'connections';
export const FORMAT_VERSION = 1;

export function connectionsIn(record: unknown): Connection[] {
  const { version, connections } = asObject(record);
  return asList(version === FORMAT_VERSION && connections).filter((entry): entry is Connection => {
    const { irohUrl, clientId, scopes } = asObject(entry);
    return typeof irohUrl === 'string' && typeof clientId === 'string' && Array.isArray(scopes);
  });
}

async function fetchSiteConnection(folder: string): Promise<Connection | undefined> {
  const reply = await fetch(`${folder}config.json`, {
    cache: 'no-cache',
    signal: AbortSignal.timeout(10_000),
  });
  // S3 answers 403 for a file that is not there.
  if ([403, 404, 410].includes(reply.status)) return undefined;
  if (!reply.ok) throw new Error();
  return parseConfig(new Uint8Array(await reply.arrayBuffer()));
}

/** The connections on offer: the site's own, from config.json in `folder`, and those saved in this browser. */
export function createDirectory(store: RecordStore, folder: string, chosenName = '') {
  const siteKey = `site ${folder}`;
  const site = signal<Connection>();
  const saved = signal<Connection[]>([]);
  /** A saved connection's name, or '' for the default. */
  const chosen = signal(chosenName);
  /** config.json has answered, or failed to. */
  const settled = signal(false);
  const error = signal<unknown>();

  const read = (key: string) => store.get(key).then(connectionsIn, () => undefined);

  async function reloadSaved() {
    saved.value = (await read(SAVED_KEY)) ?? saved.peek();
  }

  /** The last config.json stands in until the fresh one arrives, so that reopening waits for no request. */
  async function load() {
    // Storage is asked first: opening it is what the first page waits for.
    const stored = Promise.all([read(siteKey), reloadSaved()]);
    const fresh = fetchSiteConnection(folder).then(
      (connection) => ({ connection, failure: undefined }),
      (failure: unknown) => ({ connection: undefined, failure }),
    );
    const [[remembered] = []] = await stored;
    site.value = remembered;
    const { connection, failure } = await fresh;
    const unreachable = failure && !isFailure(failure);
    batch(() => {
      settled.value = true;
      if (unreachable && remembered) return;
      site.value = connection;
      error.value = unreachable ? unavailable('config.json could not be loaded.') : failure;
    });
    if (unreachable || JSON.stringify(connection) === JSON.stringify(remembered)) return;
    const record = { version: FORMAT_VERSION, connections: connection ? [connection] : [] };
    await store.update(siteKey, () => record).catch(() => {});
  }

  return {
    site,
    saved,
    chosen,
    settled,
    error,
    load,
    reloadSaved,
    all: computed(() => [...(site.value ? [site.value] : []), ...saved.value]),
    active: computed(
      () =>
        saved.value.find(({ name }) => name === chosen.value) ??
        site.value ??
        (settled.value ? saved.value[0] : undefined),
    ),
  };
}

export type Directory = ReturnType<typeof createDirectory>;
