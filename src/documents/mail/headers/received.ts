import { isIpv4 } from '../../../text/grammar.ts';
import { isPrivateAddress } from '../../../text/private-address.ts';
import { parseDate } from './date.ts';
import { clausesOf, type Token, textsOf, tokenize } from './tokens.ts';

/** What one server wrote of taking a mail. */
export interface Received {
  /** The address that the connection came from. */
  address?: string;
  /** The name that the server looked up for that address. */
  name?: string;
  /** What the other side called itself (HELO): a name or an address, and only its word. */
  claimed?: string;
  by?: string;
  byAddress?: string;
  protocol?: string;
  time?: number;
}

const KEYWORDS = new Set(['from', 'by', 'via', 'with', 'id', 'for']);

/** qmail's `(HELO name)` and Exim's `helo=name`. With either, what follows "from" is the server's own finding. */
const GREETING = /(?:^|\s)(?:[EHL]{2}LO\s+|helo=)(\S+)/i;
/** Exim's note of a user's name, which the other side chooses. */
const IDENT = /\bident=\S+/g;
/** Postfix, Sendmail and Gmail: `(name [address])`, perhaps with a user before the name. */
const NAME_BEFORE_ADDRESS = /^(?:\S*@)?([\w.-]+)\s+\[/;
/** Sendmail's remark on a name that does not lead back to the address. */
const UNCONFIRMED = 'may be forged';

/** Bare or in square brackets, perhaps with a user before it and a port or an interface after. */
function addressIn(word = ''): string | undefined {
  const host = word.slice(word.lastIndexOf('@') + 1);
  const literal = /^\[([^\]]*)\]/.exec(host)?.[1] ?? host;
  const address = literal.replace(/^(?:IPv6:)?(?:::ffff:(?=\d+\.))?|%\w+$/gi, '').toLowerCase();
  const [beforePort = ''] = address.split(':');
  if (isIpv4(beforePort)) return beforePort;
  return /^[\da-f:]{3,39}$/.test(address) && URL.canParse(`https://[${address}]`) ? address : undefined;
}

/** In a comment of several words, only square brackets mark an address. */
function addressesIn(comment: string): string[] {
  const words = comment.replace(GREETING, '').replace(IDENT, '').trim().split(/\s+/);
  return words.flatMap((word) => ((words.length === 1 || word.includes('[')) && addressIn(word)) || []);
}

export const isPrivate = (address: string) => isPrivateAddress({ type: 'ip', value: address });

const nameIn = (word = '') => word.toLowerCase().replace(/\.$/, '') || undefined;

function readPeer(clause: Token[] = []): Pick<Received, 'address' | 'name' | 'claimed'> {
  const [first, ...moreWords] = textsOf(clause, 'word');
  const comments = textsOf(clause, 'comment');
  const greeting = comments.map((comment) => GREETING.exec(comment)?.[1]).find(Boolean);
  const recorded = [...moreWords.flatMap((word) => addressIn(word) ?? []), ...comments.flatMap(addressesIn)];
  // What a sender can slip in stands before the server's own words, and would pose as an inner address.
  const address = recorded.findLast((found) => !isPrivate(found)) ?? recorded[0] ?? addressIn(first);

  const beside = comments.findLast((comment) => address && addressesIn(comment).includes(address)) ?? '';
  const lookedUp = nameIn(greeting ? first : NAME_BEFORE_ADDRESS.exec(beside)?.[1]);
  const isName = lookedUp !== 'unknown' && !addressIn(lookedUp) && !beside.includes(UNCONFIRMED);
  const name = address && isName ? lookedUp : undefined;

  const claim = greeting ?? first;
  const claimed = addressIn(claim) ?? nameIn(claim);
  const saysMore = claimed !== address && claimed !== name && claimed !== 'unknown';
  return { address, name, claimed: saysMore ? claimed : undefined };
}

/** The tokens after each keyword. The first of them is a name even if it spells a keyword. */
function byKeyword(tokens: Token[]): Map<string, Token[]> {
  const clauses = new Map<string, Token[]>();
  let clause: Token[] | undefined;
  for (const token of tokens) {
    const keyword = token.kind === 'word' ? token.text.toLowerCase() : '';
    if (KEYWORDS.has(keyword) && !clauses.has(keyword) && clause?.length !== 0) {
      clause = [];
      clauses.set(keyword, clause);
    } else clause?.push(token);
  }
  return clauses;
}

/** RFC 5321 §4.4, in the dialects of Postfix, Sendmail, Exim, qmail, Exchange and Gmail. */
export function parseReceived(value: string): Received {
  // A greeting can hold a semicolon, so none ends anything.
  const clauses = byKeyword(clausesOf(tokenize(value)).flat());
  const by = clauses.get('by') ?? [];
  return {
    ...readPeer(clauses.get('from')),
    by: nameIn(textsOf(by, 'word')[0]),
    byAddress: textsOf(by, 'comment').flatMap(addressesIn)[0],
    protocol: nameIn(textsOf(clauses.get('with') ?? [], 'word')[0]),
    time: parseDate(value),
  };
}
