import { domainIn, outcomeIn, type Report } from './report.ts';
import { firstOfEach, pairsIn, textsOf, tokenize } from './tokens.ts';

/** The usual comment: `(mx.example.com: domain of a@example.org designates …)`. */
const SERVER_IN_COMMENT = /^([\w-]+\.[\w.-]+):/;
const DOMAIN_IN_COMMENT = /\bdomain of (?:transitioning )?(\S+)/;
/** As the value of `identity`, or as the comment. */
const HELO_IDENTITY = /^"?helo/i;

/** RFC 7208 §9.1. */
export function parseReceivedSpf(value: string): Report {
  const tokens = tokenize(value);
  const outcome = outcomeIn(textsOf(tokens, 'word')[0]);
  const [comment = ''] = textsOf(tokens, 'comment');
  const properties = firstOfEach(pairsIn(tokens));
  const heloOnly = HELO_IDENTITY.test(properties.get('identity') ?? comment);
  const identity =
    properties.get(heloOnly ? 'helo' : 'envelope-from') ?? DOMAIN_IN_COMMENT.exec(comment)?.[1];
  return {
    server: SERVER_IN_COMMENT.exec(comment)?.[1]?.toLowerCase(),
    results: outcome
      ? [{ method: 'spf', outcome, domain: domainIn(identity), heloOnly: heloOnly || undefined }]
      : [],
  };
}
