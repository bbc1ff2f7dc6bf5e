import type { Run } from '../../investigation/active-case.ts';
import type { Finding } from '../../observables/findings.ts';
import { groupBy } from '../../observables/groups.ts';
import type { Hold, HoldOf } from '../../observables/holds.ts';
import { modulesOf } from '../../observables/verdicts.ts';
import { counted, listed } from '../../observables/words.ts';
import type { Quote } from '../../text/reveal.ts';

export const failuresOf = ({ view, assessments }: Run) =>
  view.partial.value.flatMap((row) => assessments.value.get(row.key)?.failures ?? []);

const inFigures = (count: number) => count.toLocaleString('en');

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

function describeHeld(rows: Finding[], holdOf: HoldOf): string {
  const kinds = Object.entries(HELD).flatMap(([hold, describe]) => {
    const held = rows.filter((row) => holdOf(row) === hold);
    return held.length ? describe(held) : [];
  });
  return `Held back from the modules: ${kinds.join(', ')}.`;
}

function describeUninspected({ tasks }: Run): string | undefined {
  const { phase = 'done', share = 1 } = tasks.inspect.value?.progress.value ?? {};
  if (phase === 'done') return undefined;
  return share
    ? `${Math.ceil(100 - share * 100)}% of the text is not inspected.`
    : 'The text is not inspected yet.';
}

/** Everything that keeps the verdicts from being the whole story. `missing` is what could still be had. */
export function gapsOf(run: Run, quote: Quote) {
  const { view, assessments, input } = run;
  const wasAsked = assessments.value.size > 0;
  const counts = view.verdictCounts.value;
  const unknown = (counts.get('No verdict') ?? 0) + (counts.get('Unknown') ?? 0);
  const held = view.withheld.value;
  const unchecked = (counts.get('Not checked') ?? 0) - held.length;
  const failed = modulesOf(failuresOf(run)).map(quote);
  const uncertain = view.uncertain.value.length;

  const missing = [
    describeUninspected(run),
    unchecked > 0 &&
      (wasAsked ? `${inFigures(unchecked)} not checked yet.` : 'No module has been asked for a verdict yet.'),
    !!run.tasks.verdicts.value?.progress.value.error && 'A request for verdicts failed.',
    failed.length > 0 &&
      `${listed(failed, 2)} failed, leaving ${counted(view.partial.value.length, 'verdict')} partial.`,
  ];
  const limits = [
    unknown > 0 && `${inFigures(unknown)} without a verdict.`,
    held.length > 0 && (wasAsked || !unchecked) && describeHeld(held, view.holdOf),
    uncertain > 0 && `${counted(uncertain, 'uncertain value')}.`,
    input.warnings.length > 0 && `${counted(input.warnings.length, 'part')} not read in full.`,
  ];
  const present = (gaps: unknown[]) => gaps.filter((gap) => typeof gap === 'string');
  return { missing: present(missing), limits: present(limits) };
}
