/** A store in memory. Every operation first awaits `store.before(kind)`, which may delay it or throw. */
export function memoryStore() {
  const records = new Map();
  const operation =
    (kind, act) =>
    async (...args) => {
      await store.before(kind);
      return act(...args);
    };
  const store = {
    records,
    before: async (_kind) => {},
    get: operation('read', (key) => records.get(key)),
    getMany: operation('read', (keys) => keys.map((key) => records.get(key))),
    set: operation('write', (key, value) => void records.set(key, value)),
    keys: operation('read', (prefix) => [...records.keys()].filter((key) => key.startsWith(prefix))),
    update: operation('write', (key, change) => void records.set(key, change(records.get(key)))),
    remove: operation('delete', (keys) => void keys.map((key) => records.delete(key))),
  };
  return store;
}

export function memoryLocks() {
  const queues = new Map();
  return (name) =>
    new Promise((granted) => {
      const earlier = queues.get(name) ?? Promise.resolve();
      queues.set(
        name,
        earlier.then(() => new Promise((release) => granted(release))),
      );
    });
}

/** A user's records in memory. Values pass through JSON, as sealing has them do. */
export function memoryRecords(stored = {}) {
  const records = new Map(Object.entries(stored).map(([name, value]) => [name, JSON.stringify(value)]));
  const read = (name) => (records.has(name) ? JSON.parse(records.get(name)) : undefined);
  return {
    names: async (beginning = '') => [...records.keys()].filter((name) => name.startsWith(beginning)).sort(),
    read: async (name) => read(name),
    readMany: async (names) => names.map(read),
    write: async (name, value) => void records.set(name, JSON.stringify(value)),
    remove: async (names) => void names.map((name) => records.delete(name)),
  };
}
