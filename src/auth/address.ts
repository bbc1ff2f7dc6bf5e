import { pageWide } from './page-wide.ts';

interface Rewriting {
  /** Where the user was going. */
  returnTo: string;
  /** It is another page than the one that was loaded. */
  leavesPage: boolean;
  /** The length of the history when the address was changed. Absent once routers have been told. */
  untoldAt: number;
}

const rewriting = () => pageWide<Rewriting>('address');

/** Hosts redirect between these spellings of one page. */
const OPTIONAL_ENDING = /(\/index)?(\.html?)?\/?$/;

const pageName = (address: string) => new URL(address).pathname.replace(OPTIONAL_ENDING, '');

export const isAt = (redirectUri: string) => pageName(location.href) === pageName(redirectUri);

/** How this page was loaded, and from which address. A router cannot change that. */
export const pageLoad = () =>
  performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming | undefined;

/**
 * Takes a whole address: a relative one would be resolved against the page's `<base>`, which may be on another
 * origin. The entry's state is the router's.
 */
const show = (address: string) => history.replaceState(history.state, '', address);

/** Takes IROH's reply out of the address bar and history, and shows where the user was going if that is known. */
export function leaveReply(returnTo?: string) {
  const leavesPage = !!returnTo && !isAt(returnTo);
  show(returnTo ?? location.origin + location.pathname + location.hash);
  Object.assign(rewriting(), { returnTo, leavesPage, untoldAt: history.length });
}

/** For the routers that started before the address changed. It does nothing once the user has gone elsewhere. */
export function tellRouters() {
  const { returnTo, untoldAt } = rewriting();
  rewriting().untoldAt = undefined;
  if (untoldAt !== history.length) return;
  // A router may have redirected from the callback's route meanwhile.
  if (returnTo) show(returnTo);
  // With no state, as for an address typed by hand: given theirs, some routers would trust the old path in it.
  dispatchEvent(new PopStateEvent('popstate'));
  if (location.hash) dispatchEvent(new HashChangeEvent('hashchange', { newURL: location.href }));
}

/**
 * Where the user was going, fit for `location.replace`. That loads no page for an address that has a fragment
 * and is in the bar already, and Firefox fires no event for it. So the fragment is taken off until the caller's
 * code has run: if it is back by then, the caller asked for the page.
 */
export function returnAddress(): string | undefined {
  const { returnTo, leavesPage } = rewriting();
  if (leavesPage && location.href === returnTo && returnTo.includes('#')) {
    show(location.origin + location.pathname + location.search);
    const bare = location.href;
    queueMicrotask(() => {
      if (location.href === returnTo) location.reload();
      else if (location.href === bare) show(returnTo);
    });
  }
  return returnTo;
}
