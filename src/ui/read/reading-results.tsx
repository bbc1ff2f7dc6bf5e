import { useMemo } from 'preact/hooks';
import type { CoveredCase } from '../../cases/coverage.ts';
import { readingAnswerOf, toReadingSummary } from '../../cases/report/reading-report.ts';
import { filesWithoutMail } from '../../cases/report/unassessed.ts';
import { listed } from '../../observables/words.ts';
import { withoutWrappers } from '../../triage/ranking.ts';
import { AssessmentDetails } from '../inspect/mail/assessment-details.tsx';
import { ExportMails } from '../inspect/mail/export-mails.tsx';
import { MailCards } from '../inspect/mail/mail-cards.tsx';
import { ReadingQueue } from '../inspect/mail/queue/reading-queue.tsx';
import { AnswerCard } from '../inspect/results/answer.tsx';
import { Outcome } from '../inspect/results/outcome.tsx';
import { useAction } from '../shared/action.ts';
import { Alert } from '../shared/alert.tsx';
import { Button } from '../shared/button.tsx';
import { copy } from '../shared/clipboard.ts';

const NEXT_STEP =
  'Save the mail as .eml or .msg and open that, or paste its source with the headers (“Show original” in Gmail, “View message source” in Outlook). Other files and text are for Inspect, which needs a sign-in.';

/** Several mails have Export mails in their queue. */
function ChosenResults({ chosen, hasQueue }: { chosen: CoveredCase; hasQueue: boolean }) {
  const action = useAction();
  const answer = useMemo(() => readingAnswerOf(chosen), [chosen]);
  const copySummary = () => copy(toReadingSummary(chosen), 'Copied the summary.');
  return (
    <>
      <AnswerCard answer={answer} details={<AssessmentDetails answer={answer} />}>
        <div class="row">
          <Button class="primary" onClick={() => action.run(copySummary)}>
            Copy summary
          </Button>
          {!hasQueue && <ExportMails state={chosen} />}
          <Outcome {...action.state.value} />
        </div>
      </AnswerCard>
      <MailCards state={chosen} listsContents />
    </>
  );
}

export function ReadingResults({ reading }: { reading: CoveredCase }) {
  const withoutMail = useMemo(() => filesWithoutMail(reading.input).map(({ path }) => path), [reading]);
  const mailCount = withoutWrappers(reading.mails).length;
  return (
    <>
      <Alert error={withoutMail.length > 0 && `No mail was found in ${listed(withoutMail)}. ${NEXT_STEP}`} />
      {mailCount > 0 && (
        <ReadingQueue
          reading={reading}
          show={(chosen) => <ChosenResults chosen={chosen} hasQueue={mailCount > 1} />}
        />
      )}
    </>
  );
}
