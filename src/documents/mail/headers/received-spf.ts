import { domainIn, outcomeIn, type Report } from './report.ts';
import { pairsIn, textsOf, tokenize } from './tokens.ts';

/** The usual comment: `(mx.example.com: domain of a@example.org designates …)`. */
const SERVER_IN_COMMENT = /^([\w-]+\.[\w.-]+):/;
const DOMAIN_IN_COMMENT = /\bdomain of (?:transitioning )?(\S+)/;

/** RFC 7208 §9.1. */
export function parseReceivedSpf(value: string): Report {
  const tokens = tokenize(value);
  const outcome = outcomeIn(textsOf(tokens, 'word')[0]);
  const [comment = ''] = textsOf(tokens, 'comment');
  const properties = new Map(pairsIn(tokens).reverse());
  const heloOnly = /^"?helo/i.test(properties.get('identity') ?? comment);
  const identity =
    properties.get(heloOnly ? 'helo' : 'envelope-from') ?? DOMAIN_IN_COMMENT.exec(comment)?.[1];
  return {
    server: SERVER_IN_COMMENT.exec(comment)?.[1]?.toLowerCase(),
    results: outcome
      ? [{ method: 'spf', outcome, domain: domainIn(identity), heloOnly: heloOnly || undefined }]
      : [],
  };
}
