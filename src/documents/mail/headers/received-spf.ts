import { domainIn, outcomeIn, type Report, spfIdentityIn } from './report.ts';
import { firstOfEach, pairsIn, textsOf, tokenize } from './tokens.ts';

/** The usual comment: `(mx.example.com: domain of a@example.org designates …)`. */
const SERVER_IN_COMMENT = /^([\w-]+\.[\w.-]+):/;
const DOMAIN_IN_COMMENT = /\bdomain of (?:transitioning )?(\S+)/;
/** Some servers name the identity only there. */
const IDENTITY_IN_COMMENT = { helo: /^(?:helo|ehlo)(?![\w.-])/i, other: /^pra(?![\w.-])/i };

function identityInComment(comment: string) {
  if (IDENTITY_IN_COMMENT.helo.test(comment)) return 'helo';
  return IDENTITY_IN_COMMENT.other.test(comment) ? 'other' : 'envelope';
}

/** RFC 7208 §9.1. */
export function parseReceivedSpf(value: string): Report {
  const tokens = tokenize(value);
  const outcome = outcomeIn(textsOf(tokens, 'word')[0]);
  const [comment = ''] = textsOf(tokens, 'comment');
  const properties = firstOfEach(pairsIn(tokens));
  const checked = spfIdentityIn(properties) ?? identityInComment(comment);
  const heloOnly = checked === 'helo';
  const identity =
    properties.get(heloOnly ? 'helo' : 'envelope-from') ?? DOMAIN_IN_COMMENT.exec(comment)?.[1];
  return {
    server: SERVER_IN_COMMENT.exec(comment)?.[1]?.toLowerCase(),
    results:
      outcome && checked !== 'other'
        ? [{ method: 'spf', outcome, domain: domainIn(identity), heloOnly: heloOnly || undefined }]
        : [],
  };
}
