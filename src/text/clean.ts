import { textsInBase64 } from './base64-runs.ts';
import { unwrapLinks } from './links.ts';
import { unescapeLog } from './log-escapes.ts';
import { joinPassages, type MarkedText, type Passage } from './passage.ts';
import { cleanPlainText } from './plain-text.ts';

/** Scripts encode what is already encoded. Each level is cleaned whole, so there must be an end. */
const MAX_BASE64_DEPTH = 3;

function cleanPassage(passage: Passage, depth: number): Passage[] {
  const text = cleanPlainText(unescapeLog(passage.text));
  const passages = unwrapLinks({ ...passage, text });
  if (depth === MAX_BASE64_DEPTH) return passages;
  const hidden = new Set(passages.flatMap(({ text }) => textsInBase64(text)));
  const decoded = [...hidden].flatMap((text) =>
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
