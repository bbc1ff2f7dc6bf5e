import { type ParseError, parse, parseTree, printParseErrorCode } from 'jsonc-parser';

/** Where a text first stops being JSON, counted from 1. The advice never quotes the text, which may hold a password. */
export interface SyntaxFault {
  line: number;
  column: number;
  advice: string;
}

const BAD_ESCAPE = 'Write a backslash as two.';
const NO_COMMENTS = 'JSON has no comments. Remove it, or make it a field such as "comment".';
const GENERAL_ADVICE = 'Check the quotes and commas there.';

const ADVICE: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'Put names and text in straight double quotes, with ordinary spaces between them.',
  CommaExpected: 'A comma is missing before this place.',
  ColonExpected: 'A colon is missing after the field’s name.',
  ValueExpected: 'A value is missing.',
  CloseBraceExpected: 'A closing } is missing.',
  CloseBracketExpected: 'A closing ] is missing.',
  EndOfFileExpected: 'Remove what follows the closing }.',
  UnexpectedEndOfString: 'A closing quote is missing on this line.',
  InvalidCommentToken: NO_COMMENTS,
  UnexpectedEndOfComment: NO_COMMENTS,
  InvalidEscapeCharacter: BAD_ESCAPE,
  InvalidUnicode: BAD_ESCAPE,
};

/** `JSON.parse` cannot do this: V8 gives a position for only some faults, and Safari for none. */
export function findSyntaxFault(text: string): SyntaxFault | undefined {
  const json = text.trim();
  const errors: ParseError[] = [];
  parse(json, errors, { disallowComments: true });
  const [first] = errors;
  if (!first) return undefined;
  const before = json.slice(0, first.offset).trimEnd();
  const isSpareComma = before.endsWith(',') && /[,}\]]/.test(json.charAt(first.offset));
  const offset = text.indexOf(json) + first.offset;
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return {
    line: lines.length,
    column: (lines.at(-1)?.length ?? 0) + 1,
    advice: isSpareComma
      ? 'Remove the last comma before this place.'
      : (ADVICE[printParseErrorCode(first.error)] ?? GENERAL_ADVICE),
  };
}

/** For a text that does not parse as a JSON object. The problem is worded to follow the file's name. */
export function whyNoObject(text: string): { problem: string; advice: string } {
  if (!text.trim()) return { problem: 'is empty', advice: 'Fill it in or remove it.' };
  const fault = findSyntaxFault(text);
  return fault
    ? { problem: `is not valid JSON at line ${fault.line}, column ${fault.column}`, advice: fault.advice }
    : { problem: 'is not a JSON object', advice: 'Put its fields between { and }.' };
}

/** The names that stand more than once in a JSON object. `JSON.parse` keeps the last value of each, and says nothing. */
export function findRepeatedKeys(text: string): string[] {
  const properties = parseTree(text.trim())?.children ?? [];
  const seen = new Set<string>();
  const repeated = new Set<string>();
  for (const property of properties) {
    const key = String(property.children?.[0]?.value);
    if (seen.has(key)) repeated.add(key);
    seen.add(key);
  }
  return [...repeated];
}
