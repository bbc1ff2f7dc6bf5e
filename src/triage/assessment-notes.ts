import type { Triage } from './triage.ts';

const ENCRYPTED = 'It is encrypted, so the assessment covers only its headers.';
const FORWARDED = 'It was forwarded inline, so the assessment lacks the original’s headers.';
const QUOTING = 'It quotes another mail. If it is a forward, the assessment lacks the original’s headers.';

/** Returns the caveats on one mail's assessment, a sentence each. */
export const assessmentNotes: Triage['notesOn'] = ({ mail }) => {
  if (mail.isWrapper) return [];
  const notes: string[] = [];
  if (mail.protection === 'encrypted') notes.push(ENCRYPTED);
  if (mail.quotedSenders?.length) notes.push(mail.ours ? FORWARDED : QUOTING);
  return notes;
};
