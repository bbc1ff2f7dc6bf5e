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
