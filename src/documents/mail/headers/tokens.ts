/** A piece of a structured header (RFC 5322 §3.2). A word keeps its quoted strings, a comment loses its brackets. */
export interface Token {
  kind: 'word' | 'comment' | 'semicolon';
  text: string;
}

/** An escaped character is matched too, so that an escaped bracket is passed over. */
const BRACKET_OR_ESCAPE = /\\.|[()]/g;

/** Where each opening bracket closes. One that never does is left out, and so hides nothing after it. */
function closingBrackets(value: string): Map<number, number> {
  const closes = new Map<number, number>();
  const open: number[] = [];
  for (const { 0: sign, index } of value.matchAll(BRACKET_OR_ESCAPE)) {
    if (sign === '(') open.push(index);
    const start = sign === ')' ? open.pop() : undefined;
    if (start !== undefined) closes.set(start, index);
  }
  return closes;
}

function closingQuote(value: string, start: number): number | undefined {
  for (let at = start + 1; at < value.length; at++) {
    if (value[at] === '"') return at;
    if (value[at] === '\\') at++;
  }
  return undefined;
}

const SYNTAX = /[(";\s]/g;

/** The place of the next character that may end a word, or else the value's length. */
function nextSyntax(value: string, start: number): number {
  SYNTAX.lastIndex = start;
  return SYNTAX.test(value) ? SYNTAX.lastIndex - 1 : value.length;
}

/** A sender chooses some comments and quoted strings, so nothing in them may count as syntax. Time is linear. */
export function tokenize(value: string): Token[] {
  const closes = closingBrackets(value);
  const tokens: Token[] = [];
  let wordStart = 0;
  // Once a quote has found no end, no later one looks for it.
  let quotesClose = true;

  function endWord(end: number, next: number) {
    if (end > wordStart) tokens.push({ kind: 'word', text: value.slice(wordStart, end) });
    wordStart = next;
  }

  for (let at = nextSyntax(value, 0); at < value.length; at = nextSyntax(value, at + 1)) {
    const sign = value.charAt(at);
    const commentEnd = closes.get(at);
    if (commentEnd !== undefined) {
      endWord(at, commentEnd + 1);
      tokens.push({ kind: 'comment', text: value.slice(at + 1, commentEnd).trim() });
      at = commentEnd;
    } else if (sign === '"' && quotesClose) {
      const end = closingQuote(value, at);
      quotesClose = end !== undefined;
      at = end ?? at;
    } else if (sign !== '(' && sign !== '"') {
      endWord(at, at + 1);
      if (sign === ';') tokens.push({ kind: 'semicolon', text: sign });
    }
  }
  endWord(value.length, value.length);
  return tokens;
}

/** The stretches between semicolons. */
export function clausesOf(tokens: Token[]): Token[][] {
  const clauses: Token[][] = [[]];
  for (const token of tokens) {
    if (token.kind === 'semicolon') clauses.push([]);
    else clauses.at(-1)?.push(token);
  }
  return clauses;
}

export const textsOf = (tokens: Token[], kind: Token['kind']) =>
  tokens.filter((token) => token.kind === kind).map(({ text }) => text);

/** The `name=value` pairs among the words, in order. Spaces may stand around the sign. */
export function pairsIn(tokens: Token[]): [name: string, value: string][] {
  const words = textsOf(tokens, 'word');
  const pairs: [string, string][] = [];
  for (const [index, word] of words.entries()) {
    const sign = word.indexOf('=');
    if (sign < 0) continue;
    const [previous = '', next = ''] = [words[index - 1], words[index + 1]];
    const name = sign > 0 ? word.slice(0, sign) : previous;
    const isValueApart = sign === word.length - 1 && !next.includes('=');
    pairs.push([name.toLowerCase(), isValueApart ? next : word.slice(sign + 1)]);
  }
  return pairs;
}

/** Of a name that is repeated, the first value counts. */
export const firstOfEach = (pairs: [string, string][]) => new Map(pairs.toReversed());
