import { countBy } from '../../observables/groups.ts';
import { inFigures, listed } from '../../observables/words.ts';
import type { Quote } from '../../text/reveal.ts';
import type { CoveredCase } from '../coverage.ts';
import { createResolver, type Decisions, RESOLUTIONS, type Resolution } from '../decisions.ts';

/** A Report button's wrapper is only an envelope, and gets no resolution. */
export const mailsToResolve = ({ mails }: Pick<CoveredCase, 'mails'>) =>
  mails.filter(({ mail }) => !mail.isWrapper);

/** One for each mail, in reading order. A case with no mail has one. */
export function resolutionsIn(state: CoveredCase, decisions: Decisions): Resolution[] {
  const resolutionOf = createResolver(decisions);
  const resolutions = mailsToResolve(state).map(({ mail }) => resolutionOf(mail.location.partId));
  return resolutions.length ? resolutions : [resolutionOf()];
}

/** Nothing if they differ. */
export const commonResolution = (resolutions: Resolution[]) =>
  new Set(resolutions).size === 1 ? resolutions[0] : undefined;

/** As in "Spam", or "12 Open, 3 Malicious". */
export function describeResolutions(resolutions: Resolution[]): string {
  const counts = countBy(resolutions, String);
  const given = RESOLUTIONS.filter((resolution) => counts.has(resolution));
  return (
    commonResolution(resolutions) ??
    given.map((one) => `${inFigures(counts.get(one) ?? 0)} ${one}`).join(', ')
  );
}

/** The notes on the whole case, and on any of the mails that the state has. */
export function notesIn(state: CoveredCase, { notes }: Decisions) {
  const shown = new Set(state.mails.map(({ mail }) => mail.location.partId));
  return notes.filter(
    ({ text, mailIds }) => text.trim() && (!mailIds || mailIds.some((id) => shown.has(id))),
  );
}

/** For the summary, a line each. */
export function decisionLines(state: CoveredCase, decisions: Decisions, quote: Quote): string[] {
  const mails = mailsToResolve(state);
  const notes = notesIn(state, decisions).flatMap(({ text, mailIds }) => {
    const about = mails.filter(({ mail }) => mailIds?.includes(mail.location.partId));
    const paths = listed(
      about.map(({ mail }) => quote(mail.location.path)),
      2,
    );
    const label = about.length && about.length < mails.length ? `Note on ${paths}` : 'Note';
    return text.split('\n').flatMap((line) => (line.trim() ? `${label}: ${quote(line)}` : []));
  });
  return [`Resolution: ${describeResolutions(resolutionsIn(state, decisions))}`, ...notes];
}
