import { storageItem } from './storage-item.ts';

/**
 * Names the owner who has asked to sign out, until IndexedDB has taken that. localStorage is written
 * at once, so the sign-out holds even if the tab is closed while IndexedDB is slow.
 */
export function signOutMark(connection: string) {
  const { get, set, clear } = storageItem('localStorage', `iroh-lens signing out ${connection}`);
  return { set, clear, names: (owner?: string) => !!owner && get() === owner };
}
