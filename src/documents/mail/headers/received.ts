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
/** What Postfix and qmail write where they have no name. */
const NO_NAME = 'unknown';

const IN_SQUARE_BRACKETS = /^\[([^\]]*)\]/;
/** The tag of an IPv6 literal, and the prefix that maps an IPv4 address into IPv6. */
const IPV6_PREFIX = /^(?:ipv6:)?(?:::ffff:(?=\d+\.))?/;
const INTERFACE = /%\w+$/;
const IPV6_CHARACTERS = /^[\da-f:]{3,39}$/;

const isIpv6 = (text: string) => IPV6_CHARACTERS.test(text) && URL.canParse(`https://[${text}]`);

/** Bare or in square brackets, perhaps with a user before it and a port or an interface after. */
function addressIn(word = ''): string | undefined {
  const host = word.slice(word.lastIndexOf('@') + 1);
  const literal = IN_SQUARE_BRACKETS.exec(host)?.[1] ?? host;
  const address = literal.toLowerCase().replace(IPV6_PREFIX, '').replace(INTERFACE, '');
  const [beforePort = ''] = address.split(':');
  if (isIpv4(beforePort)) return beforePort;
  return isIpv6(address) ? address : undefined;
}

const addressesAmong = (words: string[]) => words.flatMap((word) => addressIn(word) ?? []);

/** In a comment of several words, only square brackets mark an address. */
function addressesIn(comment: string): string[] {
  const words = comment.replace(GREETING, '').replace(IDENT, '').trim().split(/\s+/);
  return addressesAmong(words.length === 1 ? words : words.filter((word) => word.includes('[')));
}

export const isPrivate = (address: string) => isPrivateAddress({ type: 'ip', value: address });

const nameIn = (word = '') => word.toLowerCase().replace(/\.$/, '') || undefined;

/** The words and comments after "from". */
interface Peer {
  first?: string;
  moreWords: string[];
  comments: string[];
  greeting?: string;
}

function addressSeen({ first, moreWords, comments }: Peer): string | undefined {
  const recorded = [...addressesAmong(moreWords), ...comments.flatMap(addressesIn)];
  if (!recorded.length) return addressIn(first);
  // What a sender can slip in stands before the server's own words, and would pose as an inner address.
  return recorded.findLast((found) => !isPrivate(found)) ?? recorded[0];
}

function nameLookedUp(address: string, { first, comments, greeting }: Peer): string | undefined {
  const beside = comments.findLast((comment) => addressesIn(comment).includes(address)) ?? '';
  const name = nameIn(greeting ? first : NAME_BEFORE_ADDRESS.exec(beside)?.[1]);
  const isConfirmed = name !== NO_NAME && !addressIn(name) && !beside.includes(UNCONFIRMED);
  return isConfirmed ? name : undefined;
}

function readPeer(clause: Token[] = []): Pick<Received, 'address' | 'name' | 'claimed'> {
  const [first, ...moreWords] = textsOf(clause, 'word');
  const comments = textsOf(clause, 'comment');
  const greeting = comments.map((comment) => GREETING.exec(comment)?.[1]).find(Boolean);
  const peer = { first, moreWords, comments, greeting };

  const address = addressSeen(peer);
  const name = address ? nameLookedUp(address, peer) : undefined;
  const claim = greeting ?? first;
  const claimed = addressIn(claim) ?? nameIn(claim);
  const saysMore = claimed !== address && claimed !== name && claimed !== NO_NAME;
  return { address, name, claimed: saysMore ? claimed : undefined };
}

/** The tokens after each keyword. The first of them is a name even if it spells a keyword. */
function byKeyword(tokens: Token[]): Map<string, Token[]> {
  const clauses = new Map<string, Token[]>();
  let clause: Token[] | undefined;
  for (const token of tokens) {
    const keyword = token.kind === 'word' ? token.text.toLowerCase() : '';
    const followsKeyword = clause?.length === 0;
    if (KEYWORDS.has(keyword) && !clauses.has(keyword) && !followsKeyword) {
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
