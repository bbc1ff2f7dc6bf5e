import { decodeWords } from 'postal-mime';
import { METHODS, type Method, type Result } from '../../mail-facts.ts';
import { domainIn, outcomeIn, type Report } from './report.ts';
import { clausesOf, firstOfEach, pairsIn, type Token, textsOf, tokenize } from './tokens.ts';

/** The properties that name whom a result is about, best first. */
const IDENTITIES: Record<Method, string[]> = {
  spf: ['smtp.mailfrom', 'smtp.mail', 'smtp.mfrom', 'smtp.helo'],
  dkim: ['header.d', 'header.i'],
  dmarc: ['header.from'],
  compauth: [],
};

/** An ARC header begins with its number in the chain (RFC 8617 §4.1.1). */
const ARC_INSTANCE = /^i=\d+\s*;/;
/** Microsoft's code for why `compauth` came out as it did. */
const REASON_CODE = /^\d{3}$/;

function readResult(clause: Token[]): Result | undefined {
  const [[name, written] = ['', ''], ...rest] = pairsIn(clause);
  const [withoutVersion] = name.split('/');
  const method = METHODS.find((known) => known === withoutVersion);
  // Some servers repeat the method, as in `dkim=dkim_pass`.
  const outcome = outcomeIn(written.toLowerCase().replace(`${method}_`, ''));
  if (!method || !outcome) return undefined;
  const properties = firstOfEach(rest);
  // Cisco's gateways report Sender ID, a check of another address, under SPF's name.
  if (properties.has('smtp.pra')) return undefined;
  const identity = IDENTITIES[method].find((property) => domainIn(properties.get(property)));
  return {
    method,
    outcome,
    domain: domainIn(identity && properties.get(identity)),
    heloOnly: identity === 'smtp.helo' || undefined,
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
  return {
    server: isNamed ? firstWord.replaceAll('"', '').toLowerCase() : undefined,
    results: results.filter((result) => !!result),
  };
}
