import { signal } from '@preact/signals';
import { notice } from './notice.ts';

export const PAGES = ['Inspect', 'Profile', 'Session', 'Setup'] as const;

export type PageName = (typeof PAGES)[number];

export const folder = new URL('.', location.href).href;

export const redirectUri = `${folder}callback.html`;

export const hrefOf = (page: PageName) => `#/${page.toLowerCase()}`;

const pageInAddress = () => PAGES.find((name) => hrefOf(name) === location.hash) ?? 'Inspect';

export const page = signal(pageInAddress());

addEventListener('hashchange', () => {
  page.value = pageInAddress();
  notice.value = undefined;
});

export function replaceAddress(address: string) {
  history.replaceState(null, '', address);
  page.value = pageInAddress();
}

/** On the callback page, takes the code and state out of the address bar and history before anything else runs. */
export function takeCallbackQuery(): URLSearchParams | undefined {
  // Some hosts redirect to the name without its extension.
  if (!/\/callback(\.html)?$/.test(location.pathname)) return undefined;
  const query = new URLSearchParams(location.search);
  replaceAddress(folder);
  return query;
}
