import type { ActiveCase } from '../../../investigation/active-case.ts';
import type { Judgement } from '../../../iroh/observe.ts';
import type { Dated } from '../../../observables/module-answers.ts';
import { Alert } from '../../shared/alert.tsx';
import { Button } from '../../shared/button.tsx';
import { ExternalLink } from '../../shared/external-link.tsx';
import { Age } from '../results/age.tsx';
import { describeProblems } from '../results/problems.ts';

const MAX_REASONS = 20;

function describe(judgement: Dated<Judgement>): string {
  const { module, disposition, reason, source, severity, confidence, validUntil = Infinity } = judgement;
  const facts = [
    source,
    severity && `severity ${severity}`,
    confidence && `confidence ${confidence}`,
    validUntil <= judgement.answeredAt && 'expired',
  ];
  return `${module}, ${disposition}: ${reason ?? 'No reason given'} (${facts.filter(Boolean).join(', ')})`;
}

function Judgements({ judgements, now }: { judgements: Dated<Judgement>[]; now(): number }) {
  const distinct = new Map(judgements.map((one) => [describe(one), one]));
  // One module may give a hundred with no reason, which must not crowd out another's.
  const shown = [...distinct]
    .sort(([, a], [, b]) => Number(!a.reason) - Number(!b.reason))
    .slice(0, MAX_REASONS);
  return (
    <ul class="plain">
      {shown.map(([text, { sourceUri, isEarlier, answeredAt }]) => (
        <li key={text}>
          {text} {sourceUri && <ExternalLink href={sourceUri}>{new URL(sourceUri).host}</ExternalLink>}{' '}
          {isEarlier && <Age label="Answered" since={answeredAt} now={now} />}
        </li>
      ))}
      {distinct.size > shown.length && <li class="quiet">and {distinct.size - shown.length} more</li>}
    </ul>
  );
}

interface Props {
  rowKey: string;
  activeCase: ActiveCase;
  now(): number;
  ask(): void;
}

/** The judgements behind a row's verdict, and the way to get those that are missing. */
export function Reasons({ rowKey, activeCase, now, ask }: Props) {
  const { observations, plans, stops } = activeCase.state.value;
  const observed = observations.get(rowKey);
  const { judgements = [], failures = [] } = observed ?? {};
  const isComplete = !!observed && !failures.length;
  const stop = plans.reasons?.pending.has(rowKey) ? stops.reasons : undefined;
  return (
    <div class="stack">
      {judgements.length > 0 && <Judgements judgements={judgements} now={now} />}
      {isComplete && !judgements.length && <span class="quiet">No module gave a judgement.</span>}
      {failures.length > 0 && (
        <p class="note warning">
          Reasons may be missing, since modules failed. {describeProblems(failures)}.
        </p>
      )}
      <Alert error={stop?.reason === 'failed' && stop.message} />
      {!isComplete && (
        <div class="row">
          <Button disabled={activeCase.running.value.has('reasons')} onClick={ask}>
            Get reasons
          </Button>
        </div>
      )}
    </div>
  );
}
