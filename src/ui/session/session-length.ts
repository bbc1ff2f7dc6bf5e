import type { GrantView } from '../../auth/disclosure.ts';
import { formatDate } from '../shared/format-time.ts';

/** Absent when the tokens set no limit. */
function tokenLimit({ accessLife, refreshLife, refreshIsUnlimited, renewAt }: GrantView): string | undefined {
  if (!refreshLife) {
    const end = accessLife.length
      ? `the access token expires, on ${formatDate(accessLife.start + accessLife.length)}`
      : 'it stops accepting the access token';
    return `IROH gave no refresh token, so the session lasts only until ${end}.`;
  }
  if (refreshIsUnlimited) return undefined;
  if (!refreshLife.length)
    return 'IROH does not say how long the refresh token lasts, so the session may end before you sign out.';
  const expiry = `The refresh token expires on ${formatDate(refreshLife.start + refreshLife.length)}`;
  return renewAt < Infinity
    ? `${expiry}. The session ends then, unless the app is open to renew it at some time from ${formatDate(renewAt)} on.`
    : `${expiry}, and IROH has not replaced it. The session then ends with its last access token.`;
}

/** Says how long the session lasts. */
export function describeSessionLength(grant: GrantView, remembered: boolean): string {
  const limit = tokenLimit(grant);
  if (!remembered) return `This session ends after 30 minutes without use. ${limit ?? ''}`.trim();
  return limit ?? 'You stay signed in on this device until you sign out, or IROH ends the grant.';
}
