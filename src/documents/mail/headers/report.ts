import type { Result } from '../../mail-facts.ts';
import { hostOfAddress } from './mailboxes.ts';

/** What one header says of a mail's authentication. */
export interface Report {
  /** The name that its writer gave itself. */
  server?: string;
  results: Result[];
}

/** Of an address or a bare name, quoted or in angle brackets. Microsoft writes "none" for none. */
export function domainIn(identity = ''): string | undefined {
  const domain = hostOfAddress(identity.replace(/["<>]/g, ''));
  return domain && domain !== 'none' ? domain : undefined;
}

/** A summary prints an outcome unquoted, so it is letters alone. */
const OUTCOME = /^"?([a-z]{1,20})/i;

export const outcomeIn = (word = '') => OUTCOME.exec(word)?.[1]?.toLowerCase();
