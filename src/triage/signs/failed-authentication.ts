import type { Method, ResultSet } from '../../documents/mail-facts.ts';
import { headerOf, type Mail } from '../mails.ts';
import { describeHost } from '../words.ts';
import { type Rule, WEIGHT } from './rule.ts';

interface Failure {
  method: 'dmarc' | 'compauth';
  domain?: string;
  /** Whose word it is. `topmost` is the receiver's, if the mail has a route. */
  writer: 'topmost' | 'attached mail' | 'gateway' | 'unknown';
  /** A gateway that rewrites a mail breaks its checks, but a sender can forge a gateway's pass. So the failure stands. */
  passedAtGateway?: boolean;
}

const BY_WRITER: Record<Failure['writer'], string> = {
  topmost: '',
  'attached mail': ', by an attached mail’s headers',
  gateway: ', by a gateway’s word',
  unknown: ', by a header whose writer is not known',
};

const resultIn = (sets: ResultSet[], method: Method, outcome: string) =>
  sets
    .flatMap(({ results }) => results)
    .find((result) => result.method === method && result.outcome === outcome);

function failureOf({ resultSets, enclosedBy }: Mail): Failure | undefined {
  const topmost = resultSets.slice(0, 1);
  const gateways = resultSets.filter(({ writer }) => writer === 'gateway');
  const setsByWriter: [Failure['writer'], ResultSet[]][] = [
    [enclosedBy ? 'attached mail' : 'topmost', topmost],
    ['gateway', gateways],
    // Some receivers write below their hop, and no forger writes a failure.
    ['unknown', resultSets],
  ];
  const pass = resultIn(gateways, 'dmarc', 'pass');
  for (const [writer, sets] of setsByWriter) {
    const failed = resultIn(sets, 'dmarc', 'fail');
    const passedAtGateway = writer === 'topmost' && !!pass && !pass.differs;
    if (failed) return { method: 'dmarc', domain: failed.domain, writer, passedAtGateway };
  }
  return resultIn(topmost, 'compauth', 'fail') && { method: 'compauth', writer: 'topmost' };
}

/** A server checked whether From's domain sent the mail, and found that it did not. */
export const failedAuthentication: Rule<Failure> = {
  name: 'failed-authentication',
  weight: WEIGHT.strong,

  find(mail) {
    const evidence = failureOf(mail);
    return evidence ? [{ evidence, location: headerOf(mail, 'Authentication-Results') }] : [];
  },

  describe({ method, domain, writer, passedAtGateway }, quote) {
    if (method === 'compauth') return 'Microsoft’s check of the sender (compauth) failed';
    const forDomain = domain ? ` for ${quote(describeHost(domain))}` : '';
    const caveat = passedAtGateway
      ? ', though a gateway’s header, which can be forged, says that it passed'
      : '';
    return `DMARC failed${forDomain}${BY_WRITER[writer]}${caveat}`;
  },
};
