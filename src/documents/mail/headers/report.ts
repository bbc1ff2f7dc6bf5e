import { hostOf } from '../../../text/grammar.ts';
import type { Result } from '../../mail-facts.ts';

/** What one header says of a mail's authentication. */
export interface Report {
  /** The name that its writer gave itself. */
  server?: string;
  results: Result[];
}

/** Of an address or a bare name, quoted or in angle brackets. Microsoft writes "none" for none. */
export function domainIn(identity = ''): string | undefined {
  const domain = hostOf({ type: 'email', value: identity.replace(/["<>]/g, '') });
  return domain && domain !== 'none' ? domain : undefined;
}

/** A summary prints an outcome unquoted, so it is letters alone. */
export const outcomeIn = (word = '') => /^[a-z]{1,20}/i.exec(word.replace(/^"/, ''))?.[0].toLowerCase();
