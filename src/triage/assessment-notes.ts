import { hasBody } from './mails.ts';
import { simulationHeaderOf } from './simulation.ts';
import type { Triage } from './triage.ts';

const ENCRYPTED = 'It is encrypted, so the assessment covers only its headers.';
const FORWARDED = 'It was forwarded inline, so the assessment lacks the original’s headers.';
const QUOTING = 'It quotes another mail. If it is a forward, the assessment lacks the original’s headers.';
const MORE_LINKS = 'It links to more hosts than the rules look at, so some links did not count.';
const NO_BODY = 'It has no body, so the assessment covers only its headers.';
const NO_CONTENT =
  'It was stored without what most rules need, so the assessment is incomplete. Open the file again.';

/** Returns the caveats on one mail's assessment, a sentence each. */
export const assessmentNotes: Triage['notesOn'] = ({ mail }, quote) => {
  if (mail.isWrapper) return [];
  const notes: string[] = [];
  if (mail.protection === 'encrypted') notes.push(ENCRYPTED);
  if (mail.quotedSenders?.length) notes.push(mail.ours ? FORWARDED : QUOTING);
  if (!mail.content) notes.push(NO_CONTENT);
  else if (!hasBody(mail) && !notes.length) notes.push(NO_BODY);
  if (mail.content?.hasMoreLinks) notes.push(MORE_LINKS);
  const header = simulationHeaderOf(mail);
  if (header)
    notes.push(
      `The header ${quote(header)} marks it as a phishing simulation. Anyone can write that header, so ask whoever runs your training.`,
    );
  return notes;
};
