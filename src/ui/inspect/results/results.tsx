import './results.css';
import type { Source } from '../../../investigation/draft.ts';
import type { Run } from '../../../investigation/run.ts';
import { refusalsIn, warningsInSources } from '../../../investigation/run-input.ts';
import { counted } from '../../../observables/words.ts';
import { lazy, loadCode } from '../../shared/lazy.tsx';
import { Warnings } from '../warnings.tsx';
import { Actions } from './actions.tsx';
import { Age } from './age.tsx';
import { Answer } from './answer.tsx';
import { Filters } from './filters.tsx';
import { Table } from './table.tsx';
import { TaskStatus } from './task-status.tsx';

const VerdictNotes = lazy(async () => (await loadCode(import('./verdict-notes.tsx'))).VerdictNotes);
const MailCards = lazy(async () => (await loadCode(import('../mail/mail-cards.tsx'))).MailCards);
const Sightings = lazy(async () => (await loadCode(import('../sightings/sightings.tsx'))).Sightings);
const RowDetails = lazy(async () => (await loadCode(import('../details/row-details.tsx'))).RowDetails);

interface Props {
  run: Run;
  scopes: string[];
  /** The draft's files, which show their own warnings. */
  sources: Source[];
}

export function Results({ run, scopes, sources }: Props) {
  const { view, tasks, input } = run;
  const found = run.findings.value.length;
  const withheld = view.withheld.value.length;
  const hasVerdicts = run.assessments.value.size > 0;
  const hasSightings = !!tasks.sightings.value || run.observations.value.size > 0;
  const shownAbove = new Set([...refusalsIn(sources), ...warningsInSources(sources)]);

  return (
    <div class={hasSightings || input.mails.length ? 'outcome beside' : 'outcome'}>
      <section class="card" aria-label="Results">
        {found > 0 && <Answer run={run} />}
        <div class="row tasks">
          <TaskStatus
            task={tasks.inspect.value}
            label="Inspecting"
            done={
              found ? `Found ${counted(found, 'observable')}.` : 'IROH found no observables in this text.'
            }
          >
            <Age since={input.startedAt} label="Inspected" />
          </TaskStatus>
          {(tasks.verdicts.value || hasVerdicts) && <VerdictNotes run={run} />}
        </div>
        <Warnings warnings={input.warnings.filter((warning) => !shownAbove.has(warning))} />
        {run.unsaved.value && (
          <p class="note warning">These results cannot be stored, and will not survive a reload.</p>
        )}
        {found > 0 && (
          <>
            <Actions run={run} scopes={scopes} />
            <Filters view={view} hasVerdicts={hasVerdicts} />
            <Table
              view={view}
              assessments={run.assessments.value}
              details={(row) => <RowDetails key={row.key} row={row} run={run} scopes={scopes} />}
            />
            {withheld > 0 && (
              <p class="quiet">
                Our own names ({withheld.toLocaleString('en')}) are left out of verdicts and sightings unless
                selected, since modules may be third parties.
              </p>
            )}
          </>
        )}
      </section>
      <div class="stack">
        {found > 0 && (
          <section class="card" aria-label="Sightings" id="sightings">
            <h2>Did it reach us?</h2>
            {hasSightings ? (
              <Sightings task={tasks.sightings.value} observations={run.observations.value} now={run.now} />
            ) : (
              <p class="quiet">
                Not checked yet. Find sightings asks about the selected rows, or else the bad ones.
              </p>
            )}
          </section>
        )}
        {input.mails.length > 0 && <MailCards mails={input.mails} assessments={run.assessments.value} />}
      </div>
    </div>
  );
}
