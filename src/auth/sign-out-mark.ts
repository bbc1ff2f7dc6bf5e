/**
 * Names the owner who has asked to sign out, until IndexedDB has taken that. localStorage is written
 * at once, so the sign-out holds even if the tab is closed while IndexedDB is slow.
 */
export function signOutMark(connection: string) {
  const key = `iroh-lens signing out ${connection}`;
  function attempt<T>(use: (storage: Storage) => T): T | undefined {
    try {
      return use(localStorage);
    } catch {
      return undefined;
    }
  }
  return {
    set: (owner: string) => attempt((storage) => storage.setItem(key, owner)),
    names: (owner?: string) => !!owner && attempt((storage) => storage.getItem(key)) === owner,
    clear: () => attempt((storage) => storage.removeItem(key)),
  };
}
