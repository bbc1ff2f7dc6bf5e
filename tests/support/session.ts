import { storageFailure } from '../../src/auth/store.ts';
import { whoami } from '../../src/iroh/profile.ts';
import { createBrowser, outcome } from './tabs.ts';

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;

export async function signedIn(settings, remember) {
  const browser = await createBrowser(settings);
  return { ...browser, tab: await browser.signIn(remember) };
}

export const call = (tab) => outcome(whoami(tab.fetch));
export const statusOf = (tab) => tab.state.value.reason ?? tab.state.value.status;
export const sentTokens = (iroh) => iroh.refreshes().map(({ form }) => form.get('refresh_token'));
export const refuseWrites = async (kind) => {
  if (kind === 'write') throw storageFailure();
};
