import { hostOfAddress } from '../../../text/grammar.ts';
import type { Result } from '../../mail-facts.ts';

/** What one header says of a mail's authentication. */
export interface Report {
  /** The name that its writer gave itself. */
  server?: string;
  /** Of an ARC header, its number in the chain. */
  instance?: number;
  results: Result[];
}

/** Of an address or a bare name, quoted or in angle brackets. Microsoft writes "none" for none. */
export function domainIn(identity = ''): string | undefined {
  const domain = hostOfAddress(identity.replace(/["<>]/g, ''));
  return domain && domain !== 'none' ? domain : undefined;
}

/** A keyword (RFC 8601 §2.2), and whatever servers join to one. */
const OUTCOME = /^"?(\p{L}[\p{L}\d]*(?:[-_./:+]+[\p{L}\d]+){0,20})/u;
/** A summary prints an outcome unquoted, so nothing in it may make a link or a mark. */
const UNSAFE_JOINT = /[-_./:+]{2,}|[./:+]/g;
const FIT_TO_PRINT = /^[\w./:+-]{1,40}$/;

/** The whole word, since a part of it may be another outcome. */
export function outcomeIn(word = ''): string | undefined {
  const outcome = OUTCOME.exec(word)?.[1];
  if (outcome && !FIT_TO_PRINT.test(outcome)) return 'unreadable';
  return outcome?.toLowerCase().replace(UNSAFE_JOINT, '_');
}

const SPF_IDENTITIES = { envelope: /^"?(?:mail-?from|mfrom|envelope-from)\b/i, helo: /^"?(?:helo|ehlo)\b/i };

/** What a check says that it is of (RFC 7208 §9.1). `other` is mostly Sender ID's `pra`, an address in the headers. */
export function spfIdentityIn(properties: Map<string, string>): 'envelope' | 'helo' | 'other' | undefined {
  const identity = properties.get('identity') ?? properties.get('scope');
  if (!identity) return undefined;
  if (SPF_IDENTITIES.envelope.test(identity)) return 'envelope';
  return SPF_IDENTITIES.helo.test(identity) ? 'helo' : 'other';
}
