import { InputError } from '../../text/limits.ts';
import type { CoveredCase } from '../coverage.ts';
import type { Decisions, Resolution } from '../decisions.ts';
import { commonResolution, mailsToResolve, resolutionsIn } from './decision.ts';
import { inert } from './summary.ts';

const MAX_SUBJECT = 100;

const ADVICE: Record<Resolution, string> = {
  Open: 'We are still looking into it. Until you hear from us, please do not open its links or attachments, and do not answer it.',
  Malicious:
    'It is malicious. Please delete it, and do not open its links or attachments. If you have already opened one, entered a password or answered, tell us right away.',
  Spam: 'It is spam: unwanted, but we found no sign of an attack. You can delete it. Please do not answer it.',
  Harmless: 'We checked it, and consider it harmless. If anything about it still seems wrong, let us know.',
  Simulation: 'It was a phishing simulation, and you were right to report it. There is nothing more to do.',
};

/** Several mails are named only if they have one subject, since each reader has reported just one of them. */
function describeReported(state: CoveredCase): string {
  const subjects = new Set(mailsToResolve(state).map(({ mail }) => mail.subject?.trim()));
  const [subject] = subjects;
  if (!subjects.size) return 'this';
  if (subjects.size > 1 || !subject) return 'this mail';
  const short = subject.length > MAX_SUBJECT ? `${subject.slice(0, MAX_SUBJECT)}…` : subject;
  return `the mail “${inert(short)}”`;
}

/** For the person who reported the mail. It has nothing of the note, the modules or the machines. */
export function toReply(state: CoveredCase, decisions: Decisions): string {
  const resolution = commonResolution(resolutionsIn(state, decisions));
  if (!resolution)
    throw new InputError(
      'These mails have different resolutions. Choose one in the queue, then copy its reply.',
    );
  return `Thank you for reporting ${describeReported(state)}.\n\n${ADVICE[resolution]}\n`;
}
