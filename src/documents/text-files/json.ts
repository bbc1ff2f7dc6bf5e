import { asText, parseJson } from '../../iroh/json.ts';
import type { Reader } from '../reader.ts';
import { sniffMarkup } from '../sniff.ts';

/** Just past the quote that closes the string opening at `start`, or where its line ends. */
function endOfString(source: string, start: number): number {
  for (let index = start + 1; index < source.length; index++) {
    if (source[index] === '\\') index++;
    else if (source[index] === '"') return index + 1;
    else if (source[index] === '\n') return index;
  }
  return source.length;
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
    const literal = source.slice(start, end);
    const decoded = literal.includes('\\')
      ? asText(parseJson(literal) ?? parseJson(`${literal}"`))
      : undefined;
    // Logs often hold JSON inside a JSON string.
    const nested =
      decoded && depth < 3 && sniffMarkup(decoded) === 'json' ? unescapeJson(decoded, depth + 1) : decoded;
    parts.push(source.slice(position, start), nested ? `"${nested}"` : literal);
    position = end;
  }
  return parts.join('') + source.slice(position);
}

export const readJson: Reader = ({ text }, output) => output.add(unescapeJson(text));
