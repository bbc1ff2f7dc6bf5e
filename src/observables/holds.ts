import { hostOf, isUnderAny } from '../text/grammar.ts';
import { isPrivateAddress } from '../text/private-address.ts';
import { createAddressSearch } from './carried-address.ts';
import type { Finding } from './findings.ts';
import { asObservable } from './link-hosts.ts';
import { isFoldable } from './roles.ts';

/** Modules may be third parties. Why a row only goes to them when it is selected, in the words that mark it. */
export type Hold = 'ours' | 'recipient' | 'private' | 'carries our address' | 'only if selected';

export type HoldOf = (row: Finding) => Hold | undefined;

/** A subject can say anything about us, and which modules answer for these types is unknown. */
const ON_REQUEST = new Set(['email_subject', 'email_messageid']);

const MAY_CARRY = new Set(['url', 'email', 'domain', 'hostname']);

/** `recipients` count as ours under any domain, and are in lower case. */
export function createHolds(ownDomains: string[], recipients: string[]): HoldOf {
  const knowsUs = ownDomains.length > 0 || recipients.length > 0;
  const isRecipient = new Set(recipients);
  const carriesOurs = createAddressSearch(ownDomains, recipients);

  function decide(row: Finding): Hold | undefined {
    if (ON_REQUEST.has(row.type)) return 'only if selected';
    const host = knowsUs || row.type === 'url' ? hostOf(row) : '';
    if (isPrivateAddress(host ? asObservable(host) : row)) return 'private';
    if (isUnderAny(host, ownDomains)) return 'ours';
    if (!knowsUs || !MAY_CARRY.has(row.type)) return undefined;
    if (isRecipient.has(row.value.toLowerCase())) return 'recipient';
    return carriesOurs(row) ? 'carries our address' : undefined;
  }

  const decided = new Map<string, Hold | ''>();
  return (row) => {
    let hold = decided.get(row.key);
    if (hold === undefined) {
      hold = decide(row) ?? '';
      decided.set(row.key, hold);
    }
    // Not kept by key: a value's role differs from mail to mail, and can change with IROH's next reply.
    return hold || (isFoldable(row) ? 'only if selected' : undefined);
  };
}
