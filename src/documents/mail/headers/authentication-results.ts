import { decodeWords } from 'postal-mime';
import { METHODS, type Method, type Result } from '../../mail-facts.ts';
import { domainIn, outcomeIn, type Report, spfIdentityIn } from './report.ts';
import { clausesOf, firstOfEach, pairsIn, type Token, textsOf, tokenize } from './tokens.ts';

const HELO_PROPERTIES = ['smtp.helo', 'smtp.ehlo'];
/** Sender ID checks an address in the headers (RFC 4407), and some gateways report it under SPF's name. */
const SENDER_ID_PROPERTY = /^(?:smtp\.pra|header\.(?:resent-)?(?:from|sender))$/;

/** The properties that name whom a result is about, best first. */
const IDENTITIES: Record<Method, string[]> = {
  spf: ['smtp.mailfrom', 'smtp.mail', 'smtp.mfrom', ...HELO_PROPERTIES],
  dkim: ['header.d', 'header.i'],
  dmarc: ['header.from'],
  compauth: [],
};

/** An ARC header begins with its number in the chain (RFC 8617 §4.1.1). */
const ARC_INSTANCE = /^i\s*=\s*(\d+)\s*;/i;
/** Microsoft's code for why `compauth` came out as it did. */
const REASON_CODE = /(?<=^"?)\d{3}(?="?$)/;
/** As in `dkim=dkim_pass`. */
const REPEATED_METHOD = /^(?:spf|dkim|dmarc)[_-](?=[a-z])/;

function readResult(clause: Token[]): Result | undefined {
  const [[name, written] = ['', ''], ...rest] = pairsIn(clause);
  const [withoutVersion] = name.split('/');
  const method = METHODS.find((known) => known === withoutVersion);
  const outcome = outcomeIn(written)?.replace(REPEATED_METHOD, '');
  if (!method || !outcome) return undefined;
  const properties = firstOfEach(rest);
  const identity = IDENTITIES[method].find((property) => domainIn(properties.get(property)));
  const stated = method === 'spf' ? spfIdentityIn(properties) : undefined;
  const isSenderId = method === 'spf' && !identity && rest.some(([key]) => SENDER_ID_PROPERTY.test(key));
  if (stated === 'other' || isSenderId || properties.has('smtp.pra')) return undefined;
  return {
    method,
    outcome,
    domain: domainIn(identity && properties.get(identity)),
    heloOnly: stated === 'helo' || HELO_PROPERTIES.includes(identity ?? '') || undefined,
    reason: method === 'compauth' ? REASON_CODE.exec(properties.get('reason') ?? '')?.[0] : undefined,
  };
}

/** RFC 8601 §2.2. Microsoft leaves out the server's name, and encodes the whole of a header that is not ASCII. */
export function parseAuthenticationResults(value: string): Report {
  const plain = value.startsWith('=?') ? decodeWords(value) : value;
  const clauses = clausesOf(tokenize(plain.replace(ARC_INSTANCE, '')));
  const results = clauses.map(readResult);
  const [firstWord] = textsOf(clauses[0] ?? [], 'word');
  const isNamed = firstWord && !results[0] && !firstWord.includes('=');
  const instance = ARC_INSTANCE.exec(plain)?.[1];
  return {
    instance: instance ? Number(instance) : undefined,
    server: isNamed ? firstWord.replaceAll('"', '').toLowerCase() : undefined,
    results: results.filter((result) => !!result),
  };
}
