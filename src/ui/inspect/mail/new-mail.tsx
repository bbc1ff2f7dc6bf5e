import { useMemo } from 'preact/hooks';
import { readingAnswerOf, toReadingSummary } from '../../../cases/report/reading-report.ts';
import type { Investigation } from '../../../investigation/investigation.ts';
import { newMailIn } from '../../../investigation/new-mail.ts';
import { useAction } from '../../shared/action.ts';
import { Button } from '../../shared/button.tsx';
import { copy } from '../../shared/clipboard.ts';
import { Reasons } from '../results/answer.tsx';
import { Outcome } from '../results/outcome.tsx';
import { AssessmentDetails } from './assessment-details.tsx';
import { MailCards } from './mail-cards.tsx';
import { ReadingQueue } from './queue/reading-queue.tsx';

/** Mail that IROH failed to inspect, while the earlier results stay on the page. Its assessment needs no IROH. */
export function NewMail({ investigation }: { investigation: Investigation }) {
  const sources = investigation.uninspected.value;
  const added = investigation.changes.value?.added;
  const reading = useMemo(() => sources && added && newMailIn(sources, added), [sources, added]);
  const action = useAction();
  if (!reading) return null;
  const answer = readingAnswerOf(reading);
  return (
    <div class="stack new-mail">
      <p class="quiet">New, and read without IROH: {answer.sources}. </p>
      <h2>{answer.headline}</h2>
      <Reasons answer={answer} />
      <AssessmentDetails answer={answer} />
      <p>{[...answer.gaps, ...answer.limits].join(' ')} </p>
      <div class="row">
        <Button onClick={() => action.run(() => copy(toReadingSummary(reading), 'Copied its summary.'))}>
          Copy its summary
        </Button>
        <Outcome {...action.state.value} />
      </div>
      <ReadingQueue reading={reading} show={(chosen) => <MailCards state={chosen} listsContents />} />
    </div>
  );
}
