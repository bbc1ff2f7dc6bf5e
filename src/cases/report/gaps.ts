import type { Finding } from '../../observables/findings.ts';
import { groupBy } from '../../observables/groups.ts';
import type { Hold, HoldOf } from '../../observables/holds.ts';
import { modulesOf } from '../../observables/module-answers.ts';
import { isFoldable } from '../../observables/roles.ts';
import { counted, inFigures, listed } from '../../observables/words.ts';
import type { Quote } from '../../text/reveal.ts';
import type { CoveredCase } from '../coverage.ts';

const HELD: Record<Hold, (rows: Finding[]) => string> = {
  ours: ({ length }) => `${counted(length, 'name')} of ours`,
  recipient: ({ length }) => counted(length, 'recipient'),
  private: ({ length }) => counted(length, 'private value'),
  'carries our address': ({ length }) => `${counted(length, 'value')} with an address of ours inside`,
  'only if selected': (rows) =>
    groupBy(rows, ({ type }) => type)
      .map(({ 0: row, length }) => counted(length, row?.type === 'email_subject' ? 'subject' : 'Message-ID'))
      .join(', '),
};

export const present = (sentences: unknown[]) => sentences.filter((sentence) => typeof sentence === 'string');

/** Folded rows are counted together, whatever else holds them back, as they are under the table. */
function describeHeld(rows: Finding[], holdOf: HoldOf): string {
  const kinds = Object.entries(HELD).flatMap(([hold, describe]) => {
    const held = rows.filter((row) => !isFoldable(row) && holdOf(row) === hold);
    return held.length ? describe(held) : [];
  });
  const { length } = rows.filter(isFoldable);
  if (length) kinds.push(`${counted(length, 'value')} from headers and the route`);
  return `Held back from the modules: ${kinds.join(', ')}.`;
}

/** What was not read, or not sent to IROH. */
function inputGaps({ input, coverage }: CoveredCase): string[] {
  const { unread, uninspected } = coverage.input;
  const files = input.sources.filter(({ typed }) => typed === undefined).length;
  const refused = unread.filter(({ isRefused }) => isRefused).length;
  const counts = [...new Set(unread.flatMap(({ leftOut }) => leftOut ?? []))];
  const mails = counts.reduce((sum, count) => sum + count.mails, 0);
  const otherFiles = counts.reduce((sum, count) => sum + count.otherFiles, 0);
  const overLimit = present([
    mails > 0 && counted(mails, 'mail'),
    otherFiles > 0 && counted(otherFiles, 'file'),
  ]);
  const cause = counts.some(({ isCancelled }) => isCancelled)
    ? 'since reading was cancelled'
    : 'being over a limit';
  const parts = new Set(
    unread.filter(({ isRefused, leftOut }) => !isRefused && !leftOut).map(({ location }) => location),
  );
  return present([
    refused > 0 && `${inFigures(refused)} of ${counted(Math.max(files, refused), 'file')} not read.`,
    overLimit.length > 0 && `${overLimit.join(' and ')} not read, ${cause}.`,
    parts.size > 0 && `${counted(parts.size, 'part')} not read in full.`,
    uninspected === 1 && 'The text is not inspected yet.',
    uninspected > 0 && uninspected < 1 && `${Math.ceil(uninspected * 100)}% of the text is not inspected.`,
  ]);
}

/** What keeps the verdicts from being complete. */
export function gapsOf(state: CoveredCase, quote: Quote): string[] {
  const { verdicts, unfinished } = state.coverage;
  const { answered, unchecked, deferred, notRefreshed, partial, failures, wasAsked } = verdicts;
  const failed = listed(modulesOf(failures).map(quote), 2);
  return present([
    ...inputGaps(state),
    unchecked.length > 0 &&
      (wasAsked || answered.length
        ? `${inFigures(unchecked.length)} not checked yet.`
        : 'No module has been asked for a verdict yet.'),
    deferred.length > 0 && (wasAsked || answered.length > 0) && state.triage.describeDeferred?.(deferred),
    unfinished.verdicts?.stop?.reason === 'failed' && 'A request for verdicts failed.',
    notRefreshed.length > 0 &&
      `${inFigures(notRefreshed.length)} not checked again yet; the earlier answers stand.`,
    partial.length > 0 && `${failed} failed, leaving ${counted(partial.length, 'verdict')} partial.`,
  ]);
}

/** What even complete verdicts leave open. */
export function limitsOf({ rows, verdicts, holdOf, coverage }: CoveredCase): string[] {
  const { answered, unchecked, held } = coverage.verdicts;
  const unknown = [...verdicts.values()].filter(
    ({ verdict }) => verdict === 'No verdict' || verdict === 'Unknown',
  );
  const uncertain = rows.filter(({ uncertainty }) => uncertainty);
  return present([
    unknown.length > 0 && `${inFigures(unknown.length)} without a verdict.`,
    held.length > 0 && (answered.length > 0 || !unchecked.length) && describeHeld(held, holdOf),
    uncertain.length > 0 && `${counted(uncertain.length, 'uncertain value')}.`,
  ]);
}
