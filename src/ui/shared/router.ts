import { batch, signal } from '@preact/signals';
import { notice } from './notice.ts';

export const PAGES = ['Inspect', 'Cases', 'Profile', 'Session', 'Setup'] as const;

/** The page that needs no sign-in and no connection. */
export const READ = 'Read a mail';

export type PageName = (typeof PAGES)[number] | typeof READ;

export const folder = new URL('.', location.href).href;

export const redirectUri = `${folder}callback.html`;

export const hrefOf = (page: PageName) => `#/${page === READ ? 'read' : page.toLowerCase()}`;

const pageInAddress = () =>
  ([...PAGES, READ] as const).find((name) => hrefOf(name) === location.hash) ?? 'Inspect';

/** A case's id is `case`, its time and a UUID. */
const CASE_ADDRESS = /^#\/cases\/(\d*)-?(.+)/;

export const hrefOfCase = (id: string) => `#/cases/${id.split(' ').slice(1).join('-')}`;

function caseInAddress() {
  const [, time, uuid] = CASE_ADDRESS.exec(location.hash) ?? [];
  return uuid && `case ${time} ${uuid}`;
}

export const page = signal(pageInAddress());

/** The id of the case that the address names. It is shown on the Inspect page. */
export const addressedCase = signal(caseInAddress());

/** For after a change of address that fires no event. */
export function followAddress() {
  batch(() => {
    page.value = pageInAddress();
    addressedCase.value = caseInAddress();
  });
}

addEventListener('hashchange', () => {
  followAddress();
  notice.value = undefined;
});

/** Puts up a case's address, or with no id the empty page's. Back then leads to the case before, unless it `replaces` that. */
export function showAddressOf(caseId?: string, replaces = !addressedCase.peek()) {
  if (caseId === addressedCase.peek()) return;
  const address = new URL(caseId ? hrefOfCase(caseId) : hrefOf('Inspect'), location.href);
  history[replaces ? 'replaceState' : 'pushState'](null, '', address);
  followAddress();
}

/** After a callback that named no page to return to, puts up an address that this host will serve again. */
export async function leaveCallbackAddress() {
  history.replaceState(null, '', folder);
  const reply = await fetch(folder, { method: 'HEAD' }).catch(() => undefined);
  const servesFolders = !reply || reply.ok;
  if (!servesFolders) history.replaceState(null, '', `${folder}index.html${location.hash}`);
}
