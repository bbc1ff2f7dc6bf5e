import { newId, PASTED_TEXT, type Source } from '../cases/case.ts';
import { emptyPart, type Part } from '../documents/part.ts';
import { needsReader } from '../documents/sniff.ts';
import { mayHoldMail } from '../documents/sniff-mail.ts';
import { byteLength, MAX_TEXT_BYTES, tooMuchText } from '../text/limits.ts';
import { cleanPlainText, mayBeEncoded } from '../text/plain-text.ts';
import type { InvestigationDeps } from './deps.ts';
import { LONG_TEXT, MAIL_SEPARATOR } from './draft.ts';

/** Other text can have form feeds too, between its pages, and stays in one piece. */
function splitAtPastedMails(text: string): string[] {
  const pastes: string[][] = [];
  for (const piece of text.split(MAIL_SEPARATOR)) {
    const last = pastes.at(-1);
    if (last && !mayHoldMail(piece)) last.push(piece);
    else pastes.push([piece]);
  }
  return pastes.map((pieces) => pieces.join(MAIL_SEPARATOR)).filter((paste) => paste.trim());
}

/** Nothing for a text that is worth starting a worker for. */
function readOnTheSpot(typed: string): Part | undefined {
  if (typed.length > LONG_TEXT || needsReader(typed) || typed.includes('\\')) return undefined;
  const text = cleanPlainText(typed).trim();
  return mayBeEncoded(text)
    ? undefined
    : { ...emptyPart(PASTED_TEXT, 'file'), text, usage: { text: byteLength(text) } };
}

/** The text box as sources: one for each mail that was pasted on its own, and otherwise one in all. */
export async function readTextBox(
  text: string,
  signal: AbortSignal,
  { readDocument, ownDomains }: InvestigationDeps,
): Promise<Source[]> {
  if (text.length > MAX_TEXT_BYTES) throw tooMuchText();
  const sources: Source[] = [];
  for (const content of splitAtPastedMails(text)) {
    const name = PASTED_TEXT;
    const document = readOnTheSpot(content) ?? (await readDocument({ name, content, ownDomains }, signal));
    sources.push({ id: newId('file'), name, size: content.length, document, typed: text.trim(), ownDomains });
  }
  return sources;
}
