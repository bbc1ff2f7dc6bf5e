import { batch, computed, signal } from '@preact/signals-core';
import { type Connection, connectionKey } from '../iroh/connection.ts';
import { isFailure, unavailable } from '../iroh/errors.ts';
import { asList, asObject } from '../iroh/json.ts';
import { type Choice, trackChoice } from './choice.ts';
import { parseConfig } from './config.ts';

export interface RecordStore {
  get(key: string): Promise<unknown>;
  update(key: string, change: (stored: unknown) => unknown): Promise<void>;
  keys(prefix: string): Promise<string[]>;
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

const SITE_PREFIX = 'site ';

/** Own domains that this browser adds to config.json's, by IROH host. A site that moves to another host leaves them behind. */
export const addedDomainsKey = (folder: string) => `domains ${folder}`;

export const addedDomainsIn = (record: unknown, { irohUrl }: Connection) =>
  asList(asObject(record)[irohUrl]) as string[];

/** The keys of the saved connections and of those of every copy of the site on this origin; nothing if that cannot be told. */
async function offeredOnOrigin(store: RecordStore): Promise<string[] | undefined> {
  const names = [SAVED_KEY, ...(await store.keys(SITE_PREFIX))];
  const records = await Promise.all(names.map((name) => store.get(name)));
  if (records.some((record) => record && asObject(record).version !== FORMAT_VERSION)) return undefined;
  return records.flatMap(connectionsIn).map(connectionKey);
}

type ConfigReading =
  /** No connection means that there is no file. */
  | { outcome: 'read'; connection?: Connection; suspect?: string }
  /** Something else is in its place: a broken file, or a page that may stand for "not found" or for "back soon". */
  | { outcome: 'unreadable'; error?: unknown; suspect?: string }
  | { outcome: 'unreachable'; error: unknown };

async function fetchConfig(folder: string): Promise<ConfigReading> {
  let suspect: string | undefined;
  try {
    const signal = AbortSignal.timeout(10_000);
    const reply = await fetch(`${folder}config.json`, { cache: 'no-cache', signal });
    if (reply.status === 404 || reply.status === 410) return { outcome: 'read' };
    // S3 answers 403 for a file that is not there, and a gateway for one that is.
    if (reply.status === 403) return { outcome: 'unreadable' };
    if (reply.ok) {
      const connection = parseConfig(new Uint8Array(await reply.arrayBuffer()), (text) => (suspect = text));
      return connection ? { outcome: 'read', connection, suspect } : { outcome: 'unreadable' };
    }
  } catch (error) {
    if (isFailure(error)) return { outcome: 'unreadable', error, suspect };
  }
  return { outcome: 'unreachable', error: unavailable('config.json could not be loaded.') };
}

interface DirectoryOptions {
  store: RecordStore;
  /** Where config.json is. */
  folder: string;
  /** What this tab had chosen before it was loaded. */
  choice?: Choice;
  isSignedIn(connection: Connection): Promise<boolean>;
}

/** The connections on offer: the site's own, from config.json, and those saved in this browser. */
export function createDirectory({ store, folder, choice = { name: '' }, isSignedIn }: DirectoryOptions) {
  const siteKey = SITE_PREFIX + folder;
  /** Exactly as config.json has it. */
  const configured = signal<Connection>();
  const addedDomains = signal<unknown>();
  const site = computed(() => {
    const connection = configured.value;
    const added = connection && addedDomainsIn(addedDomains.value, connection);
    if (!connection || !added?.length) return connection;
    return { ...connection, ownDomains: [...new Set([...(connection.ownDomains ?? []), ...added])] };
  });
  const saved = signal<Connection[]>([]);
  /** config.json has answered, or failed to. */
  const settled = signal(false);
  const error = signal<unknown>();
  /** The text of a config.json with unknown or repeated fields, or no client. */
  const suspectConfig = signal<string>();
  let loading = Promise.resolve();

  const read = (key: string) => store.get(key).then(connectionsIn, () => undefined);

  async function reloadSaved() {
    const [connections, domains] = await Promise.all([
      read(SAVED_KEY),
      store.get(addedDomainsKey(folder)).catch(() => addedDomains.peek()),
    ]);
    addedDomains.value = domains;
    saved.value = connections ?? saved.peek();
  }

  function show(connection?: Connection, problem?: unknown) {
    batch(() => {
      settled.value = true;
      configured.value = connection;
      error.value = problem;
    });
  }

  async function remember(connection?: Connection) {
    const record = { version: FORMAT_VERSION, connections: connection ? [connection] : [] };
    if (JSON.stringify(await read(siteKey)) === JSON.stringify(record.connections)) return;
    await store.update(siteKey, () => record).catch(() => {});
  }

  async function apply(reading: ConfigReading) {
    const last = configured.peek();
    if (reading.outcome !== 'unreachable') suspectConfig.value = reading.suspect;
    if (reading.outcome === 'read') {
      show(reading.connection);
      await remember(reading.connection);
    } else if (reading.outcome === 'unreachable') show(last, last ? undefined : reading.error);
    else show(last && (await isSignedIn(last)) ? last : undefined, reading.error);
  }

  /** The last config.json stands in until the fresh one arrives, so that reopening waits for no request. */
  async function open() {
    // Storage is asked first: opening it is what the first page waits for.
    const stored = Promise.all([read(siteKey), reloadSaved()]);
    const fresh = fetchConfig(folder);
    const [remembered] = await stored;
    configured.value = remembered?.[0];
    await apply(await fresh);
  }

  return {
    configured,
    addedDomains,
    site,
    saved,
    settled,
    error,
    suspectConfig,
    load() {
      loading = open();
      return loading;
    },
    /** Before a sign-in, which must not go out with yesterday's client or scopes. */
    reloadSite() {
      loading = loading.then(async () => apply(await fetchConfig(folder)));
      return loading;
    },
    /** The keys of all connections whose sessions may stay. */
    async offered() {
      await loading;
      const stored = await offeredOnOrigin(store).catch(() => undefined);
      const own = site.peek();
      return stored && own ? [...stored, connectionKey(own)] : stored;
    },
    reloadSaved,
    all: computed(() => [...(site.value ? [site.value] : []), ...saved.value]),
    ...trackChoice({ site, saved, settled }, choice),
  };
}

export type Directory = ReturnType<typeof createDirectory>;
