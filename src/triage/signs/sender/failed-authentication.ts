import type { Method, ResultSet } from '../../../documents/mail-facts.ts';
import { headerOf, type Mail } from '../../mails.ts';
import { isTrustedArc } from '../../results.ts';
import { describeHost } from '../../words.ts';
import { type Rule, WEIGHT, type Weight } from '../rule.ts';

interface Failure {
  method: 'dmarc' | 'compauth';
  domain?: string;
  /** Whose word it is. `topmost` is the receiver's, if the mail has a route. */
  writer: 'topmost' | 'attached mail' | 'gateway' | 'unknown';
  /** What may have broken an honest mail's checks. A sender can forge most of these, so the failure stands. */
  caveats: (keyof typeof CAVEATS)[];
  /** Microsoft's reason code. */
  reason?: string;
}

const CAVEATS = {
  arc: { weight: WEIGHT.weak, words: 'Microsoft accepted it on a trusted ARC seal (reason 130)' },
  gateway: { weight: WEIGHT.moderate, words: 'a gateway’s header, which can be forged, says that it passed' },
  list: { weight: WEIGHT.weak, words: 'its headers name a mailing list, which can break that check' },
};

/** From's domain publishes no strict policy and nothing passed for it, as with many a small firm. */
const IMPLICIT_FAILURE = '001';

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

function caveatsTo(writer: Failure['writer'], { resultSets, isListMail }: Mail): Failure['caveats'] {
  const gateways = resultSets.filter((set) => set.writer === 'gateway');
  const pass = resultIn(gateways, 'dmarc', 'pass');
  const caveats: Failure['caveats'] = [];
  if (writer === 'topmost' && resultSets[0]?.results.some(isTrustedArc)) caveats.push('arc');
  if (writer === 'topmost' && pass && !pass.differs) caveats.push('gateway');
  if (isListMail) caveats.push('list');
  return caveats;
}

function failureOf(mail: Mail): Failure | undefined {
  const { resultSets, enclosedBy } = mail;
  const topmost = resultSets.slice(0, 1);
  const setsByWriter: [Failure['writer'], ResultSet[]][] = [
    [enclosedBy ? 'attached mail' : 'topmost', topmost],
    ['gateway', resultSets.filter(({ writer }) => writer === 'gateway')],
    // Some receivers write below their hop, and no forger writes a failure.
    ['unknown', resultSets],
  ];
  for (const [writer, sets] of setsByWriter) {
    const failed = resultIn(sets, 'dmarc', 'fail');
    if (failed) return { method: 'dmarc', domain: failed.domain, writer, caveats: caveatsTo(writer, mail) };
  }
  const failed = resultIn(topmost, 'compauth', 'fail');
  const caveats = caveatsTo('topmost', mail);
  return failed && { method: 'compauth', writer: 'topmost', caveats, reason: failed.reason };
}

function weightOf({ caveats, reason }: Failure): Weight {
  const weights = caveats.map((caveat) => CAVEATS[caveat].weight);
  if (weights.includes(WEIGHT.weak)) return WEIGHT.weak;
  return weights.length || reason === IMPLICIT_FAILURE ? WEIGHT.moderate : WEIGHT.strong;
}

/** A server checked whether From's domain sent the mail, and found that it did not. */
export const failedAuthentication: Rule<Failure> = {
  name: 'failed-authentication',
  weight: WEIGHT.strong,

  find(mail) {
    const evidence = failureOf(mail);
    if (!evidence) return [];
    return [{ evidence, location: headerOf(mail, 'Authentication-Results'), weight: weightOf(evidence) }];
  },

  describe({ method, domain, writer, caveats }, quote) {
    const though = caveats.length
      ? `, though ${caveats.map((caveat) => CAVEATS[caveat].words).join(', and ')}`
      : '';
    if (method === 'compauth') return `Microsoft’s check of the sender (compauth) failed${though}`;
    const forDomain = domain ? ` for ${quote(describeHost(domain))}` : '';
    return `DMARC failed${forDomain}${BY_WRITER[writer]}${though}`;
  },
};
