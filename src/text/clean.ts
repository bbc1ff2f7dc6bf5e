import { base64Text } from './encodings.ts';
import { unwrapLinks } from './links.ts';
import { unescapeLog } from './log-escapes.ts';
import { joinPassages, type MarkedText, type Passage } from './passage.ts';
import { cleanPlainText } from './plain-text.ts';

const DEEPEST_BASE64 = 3;

/** Lines of the two usual widths are one block. */
const BASE64_RUN = /(?<![\w+/-])(?:(?:[\w+/]{76}\n|[\w+/]{64}\n){1,20000}[\w+/]{0,76}|[\w+/-]{16}[\w+/-]*)/g;
const MAY_HOLD_VALUE = /:\/\/|\w\[?\.\]?[a-z]{2}|\d\.\d+\.\d|[\da-f]{32}/i;

/** A path's segments are base64 characters too, so each is tried on its own as well. */
function textsInBase64(run: string): string[] {
  if (!/[G-Z]/.test(run)) return [];
  const whole = base64Text(run);
  if (whole) return [whole];
  const pieces = run.length < 4000 ? run.split(/[/\n]/) : [];
  return pieces.flatMap((piece) => (piece.length >= 16 && piece !== run ? (base64Text(piece) ?? []) : []));
}

function cleanPassage(passage: Passage, depth: number): Passage[] {
  const text = cleanPlainText(unescapeLog(passage.text));
  const passages = unwrapLinks({ ...passage, text });
  if (depth === DEEPEST_BASE64) return passages;
  const hidden = passages
    .flatMap(({ text }) => text.match(BASE64_RUN) ?? [])
    .flatMap(textsInBase64)
    .filter((decoded) => MAY_HOLD_VALUE.test(decoded));
  const decoded = [...new Set(hidden)].flatMap((text) =>
    cleanPassage({ ...passage, text: `\n${text}\n`, note: 'Decoded from base64' }, depth + 1),
  );
  return [...passages, ...decoded];
}

/** Text as IROH should get it: refanged, with escapes, wrappers and base64 undone. */
export function cleanText(source: string | Passage[]): MarkedText {
  const passages = typeof source === 'string' ? [{ text: source.trim() }] : source;
  const { text, marks } = joinPassages(passages.flatMap((passage) => cleanPassage(passage, 0)));
  return { text: text.trimEnd(), marks };
}
