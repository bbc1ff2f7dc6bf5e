import { signal } from '@preact/signals';
import { notice } from './notice.ts';

export const PAGES = ['Inspect', 'Profile', 'Session', 'Setup'] as const;

/** The page that needs no sign-in and no connection. */
export const READ = 'Read a mail';

export type PageName = (typeof PAGES)[number] | typeof READ;

export const folder = new URL('.', location.href).href;

export const redirectUri = `${folder}callback.html`;

export const hrefOf = (page: PageName) => `#/${page === READ ? 'read' : page.toLowerCase()}`;

const pageInAddress = () =>
  ([...PAGES, READ] as const).find((name) => hrefOf(name) === location.hash) ?? 'Inspect';

export const page = signal(pageInAddress());

addEventListener('hashchange', () => {
  page.value = pageInAddress();
  notice.value = undefined;
});

/** For after a change of address that fires no event. */
export function followAddress() {
  page.value = pageInAddress();
}

/** After a callback that named no page to return to, puts up an address that this host will serve again. */
export async function leaveCallbackAddress() {
  history.replaceState(null, '', folder);
  const reply = await fetch(folder, { method: 'HEAD' }).catch(() => undefined);
  const servesFolders = !reply || reply.ok;
  if (!servesFolders) history.replaceState(null, '', `${folder}index.html${location.hash}`);
}
