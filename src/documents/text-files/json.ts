import { asText, parseJson } from '../../iroh/json.ts';
import { splitLastWord } from '../damage.ts';
import type { Reader } from '../reader.ts';
import { sniffMarkup } from '../sniff.ts';

/** Logs often hold JSON inside a JSON string. Each level is one more pass over it. */
const DEEPEST_NESTING = 3;

/** A log or prose that only holds some JSON may have stray quotes. */
const JSON_DOCUMENT = /^\s*[{[][\s{[]*"/;

/** Just past the quote that closes the string opening at `start`, or where its line ends. */
function endOfString(source: string, start: number): number {
  for (let index = start + 1; index < source.length; index++) {
    if (source[index] === '\\') index++;
    else if (source[index] === '"') return index + 1;
    else if (source[index] === '\n') return index;
  }
  return source.length;
}

/** A string that is cut off gets its closing quote. One that is no JSON, such as a Windows path, stays as it is. */
function unescapeString(literal: string, depth: number): string {
  if (!literal.includes('\\')) return literal;
  const text = asText(parseJson(literal) ?? parseJson(`${literal}"`));
  if (!text) return literal;
  const holdsJson = depth < DEEPEST_NESTING && sniffMarkup(text) === 'json';
  return `"${holdsJson ? unescapeJson(text, depth + 1) : text}"`;
}

/**
 * Unescapes every JSON string in place. The document is scanned rather than parsed, so JSON Lines,
 * a log with JSON in it, a cut-off file and repeated keys all keep their values.
 */
export function unescapeJson(source: string, depth = 0): string {
  const parts: string[] = [];
  let position = 0;
  for (let start = source.indexOf('"'); start >= 0; start = source.indexOf('"', position)) {
    const end = endOfString(source, start);
    parts.push(source.slice(position, start), unescapeString(source.slice(start, end), depth));
    position = end;
  }
  return parts.join('') + source.slice(position);
}

/** No string spans lines, so the last line tells. */
function endsInsideString(source: string): boolean {
  let isInside = false;
  for (let index = source.lastIndexOf('\n') + 1; index < source.length; index++) {
    if (source[index] === '\\') index++;
    else if (source[index] === '"') isInside = !isInside;
  }
  return isInside;
}

export const readJson: Reader = ({ text }, output) => {
  const source = text.trimEnd();
  const unescaped = unescapeJson(source);
  const endsInsideWord = JSON_DOCUMENT.test(source) && endsInsideString(source) && !text.endsWith(' ');
  if (!endsInsideWord) return output.add(unescaped);
  // Unescaping may have closed the string.
  const { whole, torn } = splitLastWord(unescaped.replace(/"$/, ''));
  output.add([{ text: whole }, torn]);
};
