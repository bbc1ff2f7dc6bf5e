import { hostOf, isUnderAny } from '../text/grammar.ts';
import { hasPrivateUrl, isPrivateAddress, unmapped } from '../text/private-address.ts';
import { carries, createDomainTest, type TextTest } from './carried-names.ts';
import type { Finding } from './findings.ts';
import { asHost, asObservable } from './link-hosts.ts';
import { isFoldable } from './roles.ts';

/** Modules may be third parties. Why a row only goes to them when it is selected, in the words that mark it. */
export type Hold = 'ours' | 'recipient' | 'private' | 'carries our address' | 'only if selected';

export type HoldOf = (row: Finding) => Hold | undefined;

/** The addresses that a case's mails were sent to. They count as ours under any domain. */
export interface Recipients {
  includes(value: string): boolean;
  areInText: TextTest;
  /** One of them makes another address, with a tag or with text run on from it. */
  areInAddress(value: string): boolean;
}

/** A subject can say anything about us, and which modules answer for these types is unknown. */
const ON_REQUEST = new Set(['email_subject', 'email_messageid']);

const NUMERIC_TYPE = /^(?:ip|md5|sha)/;
const ASCII_IN_HEX = /^(?:[2-7].){8}/;

/** A log has these by the thousand. But a mail address in hex can have the length of a hash, and be taken for one. */
const isOnlyNumber = ({ type, value }: Finding) => NUMERIC_TYPE.test(type) && !ASCII_IN_HEX.test(value);

export function createHolds(ownDomains: string[], recipients?: Recipients): HoldOf {
  const knowsUs = ownDomains.length > 0 || !!recipients;
  const hasOwnDomain = createDomainTest(ownDomains);
  const showsOurs = (text: string) =>
    hasOwnDomain(text) || hasPrivateUrl(text) || !!recipients?.areInText(text);

  function decide(row: Finding): Hold | undefined {
    if (ON_REQUEST.has(row.type)) return 'only if selected';
    const mayCarry = knowsUs || row.type === 'url';
    const host = mayCarry ? hostOf(row) : '';
    if (host === 'localhost' || isPrivateAddress(host ? asObservable(host) : row)) return 'private';
    if (!mayCarry) return undefined;
    if (isUnderAny(unmapped(host || asHost(row)), ownDomains) || ownDomains.includes(row.value))
      return 'ours';
    if (isOnlyNumber(row)) return undefined;
    if (recipients?.includes(row.value)) return 'recipient';
    const isCarrier =
      (row.type === 'email' && recipients?.areInAddress(row.value)) || carries(row, showsOurs);
    return isCarrier ? 'carries our address' : undefined;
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
