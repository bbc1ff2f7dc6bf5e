/** One key of Web Storage, which is written at once. Where the browser forbids it, it is empty and takes nothing. */
export function storageItem(area: 'localStorage' | 'sessionStorage', key: string) {
  function attempt<T>(use: (storage: Storage) => T): T | undefined {
    try {
      return use(globalThis[area]);
    } catch {
      return undefined;
    }
  }
  return {
    get: () => attempt((storage) => storage.getItem(key)),
    set: (value: string) => attempt((storage) => storage.setItem(key, value)),
    clear: () => attempt((storage) => storage.removeItem(key)),
  };
}
