import './results.css';
import { useComputed } from '@preact/signals';
import { refusalsIn, warningsInSources } from '../../../cases/input.ts';
import { answerOf } from '../../../cases/report/answer.ts';
import { failuresOf } from '../../../cases/report/gaps.ts';
import type { Run } from '../../../investigation/active-case.ts';
import type { Source } from '../../../investigation/draft.ts';
import { askForSightings, askForVerdicts, mayEnrich, nextStep } from '../../../investigation/steps.ts';
import type { Finding } from '../../../observables/findings.ts';
import { counted } from '../../../observables/words.ts';
import { copy } from '../../shared/clipboard.ts';
import { lazy, loadCode } from '../../shared/lazy.tsx';
import { Menu, type MenuItem } from '../../shared/menu.tsx';
import { Warnings } from '../warnings.tsx';
import { Age } from './age.tsx';
import { AnswerCard } from './answer.tsx';
import { exportActions } from './export-actions.ts';
import { Steps } from './steps.tsx';
import { Table } from './table.tsx';
import { TaskStatus } from './task-status.tsx';
import { Toolbar } from './toolbar.tsx';
import { VerdictStatus } from './verdict-status.tsx';

const ModuleNotes = lazy(async () => (await loadCode(import('./module-notes.tsx'))).ModuleNotes);
const MailCards = lazy(async () => (await loadCode(import('../mail/mail-cards.tsx'))).MailCards);
const Sightings = lazy(async () => (await loadCode(import('../sightings/sightings.tsx'))).Sightings);
const RowDetails = lazy(async () => (await loadCode(import('../details/row-details.tsx'))).RowDetails);

interface Props {
  run: Run;
  scopes: string[];
  /** The draft's files, which show their own warnings. */
  sources: Source[];
  /** The form's own options, which go into the menu while there are results. */
  options: MenuItem[];
}

function stepsFor(run: Run, scopes: string[]) {
  function findSightings() {
    document.getElementById('sightings')?.scrollIntoView({ block: 'nearest' });
    return askForSightings(run);
  }
  function copySummary() {
    const summary = loadCode(import('../../../cases/report/summary.ts'));
    return copy(
      summary.then(({ toSummary }) => toSummary(run)),
      'Copied the summary.',
    );
  }
  return {
    'Get verdicts': mayEnrich(scopes, 'deliberate') ? () => askForVerdicts(run) : undefined,
    'Find sightings': mayEnrich(scopes, 'observe') ? findSightings : undefined,
    'Copy summary': copySummary,
  };
}

/** Only this takes the run. It hands each part what that shows. */
export function Results({ run, scopes, sources, options }: Props) {
  const { view, tasks, input, now } = run;
  const answer = useComputed(() => answerOf(run)).value;
  const mails = useComputed(() =>
    run.mailCase?.rank(run.rowsByMail.value, run.assessments.value, view.holdOf),
  ).value;
  const assessments = run.assessments.value;
  const observations = run.observations.value;
  const partial = view.partial.value;
  const found = run.findings.value.length;
  const hasSightings = !!tasks.sightings.value || observations.size > 0;
  const isRunning = (task: keyof typeof tasks) => tasks[task].value?.progress.value.phase === 'running';
  const shownAbove = new Set([...refusalsIn(sources), ...warningsInSources(sources)]);

  const progress = (
    <>
      <TaskStatus
        task={tasks.inspect.value}
        label="Inspecting"
        done={found ? `Found ${counted(found, 'observable')}.` : 'IROH found no observables in this text.'}
      >
        {!assessments.size && <Age label="Inspected" since={input.startedAt} />}
      </TaskStatus>
      {(tasks.verdicts.value || assessments.size > 0) && (
        <VerdictStatus task={tasks.verdicts.value} assessments={assessments} now={now} />
      )}
    </>
  );

  const detailsOf = (row: Finding) => (
    <RowDetails
      key={row.key}
      row={row}
      hold={view.holdOf(row)}
      corpus={input.corpus}
      defanged={view.defanged.value}
      assessment={assessments.get(row.key)}
      observed={observations.get(row.key)}
      isObserving={isRunning('sightings')}
      getReasons={mayEnrich(scopes, 'observe') ? () => run.findSightings([row]) : undefined}
      getLinks={mayEnrich(scopes, 'refer') ? () => run.refer(row) : undefined}
    />
  );

  return (
    <div class="outcome" data-beside={mails ? 'mail' : hasSightings ? 'answer' : undefined}>
      <AnswerCard answer={answer} inputChanged={!!run.changes.value} progress={progress}>
        {(partial.length > 0 || run.moduleWarnings.value.length > 0) && (
          <ModuleNotes
            failures={failuresOf(run)}
            warnings={run.moduleWarnings.value}
            partialRows={partial.length}
            isAsking={isRunning('verdicts')}
            askAgain={() => run.getVerdicts(partial)}
          />
        )}
        <Warnings warnings={input.warnings.filter((warning) => !shownAbove.has(warning))} />
        {run.unsaved.value && (
          <p class="note warning">These results cannot be stored, and will not survive a reload.</p>
        )}
        {found > 0 && <Steps next={nextStep(run, scopes)} steps={stepsFor(run, scopes)} />}
        {!found && !isRunning('inspect') && (
          <div class="push">
            <Menu label="More" items={options} />
          </div>
        )}
      </AnswerCard>
      {mails && (
        <div class="stack">
          <MailCards mails={mails} assessments={assessments} />
        </div>
      )}
      {found > 0 && (
        <>
          <section class={hasSightings ? 'card' : 'card unasked'} aria-label="Sightings" id="sightings">
            <h2>Did it reach us?</h2>
            {hasSightings ? (
              <Sightings
                task={tasks.sightings.value}
                observations={observations}
                hashes={input.corpus.hashes}
                now={now}
              />
            ) : (
              <p class="quiet">
                Not checked yet. Find sightings looks for the selected rows, or else for what is malicious or
                suspicious{mails && ' and the mail’s senders, origin, link hosts and attachments'}.
              </p>
            )}
          </section>
          <section class="card rows" aria-label="Results">
            <Toolbar
              view={view}
              hasVerdicts={assessments.size > 0}
              exports={exportActions(view.chosen.value, assessments, observations)}
              options={options}
            />
            <Table view={view} assessments={assessments} details={detailsOf} />
            {view.withheld.value.length > 0 && (
              <p class="quiet">
                Tagged rows are left out of verdicts and sightings unless you select them, since modules may
                be third parties.
              </p>
            )}
          </section>
        </>
      )}
    </div>
  );
}
