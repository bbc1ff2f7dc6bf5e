import { tabStorage } from './web-storage.ts';

/**
 * The same after a reload or a visit to IROH, and another in a duplicated tab. It is only in
 * sessionStorage while the page is away, so a copy of a living tab's storage lacks it.
 */
export const tabId = tabStorage.get('tab') ?? crypto.getRandomValues(new Uint32Array(2)).join('-');

tabStorage.set('tab');
addEventListener('pageshow', () => tabStorage.set('tab'));
addEventListener('pagehide', () => tabStorage.set('tab', tabId));
