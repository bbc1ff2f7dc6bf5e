import './results.css';
import { useComputed } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { describeUnread } from '../../../cases/input.ts';
import { answerOf } from '../../../cases/report/answer.ts';
import { reachOf } from '../../../cases/report/reach.ts';
import { quoted, toSummary } from '../../../cases/report/summary.ts';
import type { SeenBefore } from '../../../cases/seen-before.ts';
import type { ActiveCase } from '../../../investigation/active-case.ts';
import { type Changes, describeChanges } from '../../../investigation/changes.ts';
import type { DraftFile } from '../../../investigation/draft.ts';
import type { Investigation } from '../../../investigation/investigation.ts';
import { askForSightings, askForVerdicts, nextStep } from '../../../investigation/steps.ts';
import { mayEnrich } from '../../../iroh/scopes.ts';
import type { Finding } from '../../../observables/findings.ts';
import { Alert } from '../../shared/alert.tsx';
import { copy } from '../../shared/clipboard.ts';
import { Menu, type MenuItem } from '../../shared/menu.tsx';
import { ModuleNotes, preloadDeferred, RowDetails } from '../deferred/load.ts';
import { mailCode } from '../mail/load.ts';
import { Sightings } from '../sightings/sightings.tsx';
import { Warnings } from '../warnings.tsx';
import { AnswerCard } from './answer.tsx';
import { Decision } from './decision.tsx';
import { exportActions } from './export-actions.ts';
import { Progress } from './progress.tsx';
import { Steps } from './steps.tsx';
import { Table } from './table.tsx';
import { Toolbar } from './toolbar.tsx';
import { type History, useSeenBefore } from './use-seen-before.ts';

/** What the next steps need is fetched while the user reads the first result, so that they work if the site goes away. */
const PRELOAD_AFTER = 3000;

interface Props {
  investigation: Investigation;
  activeCase: ActiveCase;
  history: History;
  scopes: string[];
  /** The draft's files, which show their own warnings. */
  files: DraftFile[];
  /** The form's own options, which go into the menu while there are results. */
  options: MenuItem[];
}

function stepsFor(activeCase: ActiveCase, scopes: string[], changes?: Changes, seen?: SeenBefore) {
  function findSightings() {
    const whyNot = askForSightings(activeCase);
    // After the next render, which moves the card up beside the mail or the answer.
    if (!whyNot)
      requestAnimationFrame(() => document.getElementById('sightings')?.scrollIntoView({ block: 'nearest' }));
    return whyNot;
  }
  const summarize = () =>
    toSummary(activeCase.state.value, {
      caveat: changes && describeChanges(changes),
      decisions: activeCase.decisions.value,
      mails: mailCode?.mailSections(activeCase.state.value),
      seenBefore: seen && mailCode?.describeEarlier(seen, quoted),
    });
  return {
    'Get verdicts': mayEnrich(scopes, 'deliberate') ? () => askForVerdicts(activeCase) : undefined,
    'Find sightings': mayEnrich(scopes, 'observe') ? findSightings : undefined,
    'Copy summary': () => copy(summarize(), 'Copied the summary.'),
  };
}

function ChosenResults({ investigation, activeCase, history, scopes, files, options }: Props) {
  const { now } = investigation;
  const { view } = activeCase;
  const state = activeCase.state.value;
  const { rows, mails, verdicts, coverage } = state;
  const changes = investigation.changes.value;
  const { answer, reach } = useComputed(() => {
    const latest = activeCase.state.value;
    return { answer: answerOf(latest), reach: reachOf(latest) };
  }).value;
  const seen = useSeenBefore(history, activeCase);
  const listedAbove = new Set(activeCase.mailIds ? [] : files.map(({ id }) => id));
  const warnings = coverage.input.unread.filter(({ sourceId }) => !listedAbove.has(sourceId));
  const besideSightings = mails.length ? 'mail' : 'answer';

  const detailsOf = (row: Finding) => (
    <RowDetails
      key={row.key}
      row={row}
      activeCase={activeCase}
      now={now}
      getReasons={mayEnrich(scopes, 'observe') ? () => activeCase.ask('reasons', [row]) : undefined}
      getLinks={mayEnrich(scopes, 'refer') ? () => investigation.getLinks(row) : undefined}
    />
  );

  return (
    <div class="outcome" data-beside={reach.wasSearched ? besideSightings : undefined}>
      <AnswerCard
        answer={answer}
        caveat={
          changes && (
            <>
              {mailCode && <mailCode.NewMail investigation={investigation} />}
              <p class="note warning">{describeChanges(changes)}</p>
            </>
          )
        }
        details={
          mailCode && (
            <>
              <mailCode.AssessmentDetails answer={answer} />
              {seen && <mailCode.EarlierCases seen={seen} />}
            </>
          )
        }
        now={now}
        progress={<Progress activeCase={activeCase} now={now} />}
      >
        <Alert error={changes && investigation.inspectFailure.value} />
        {verdicts.size > 0 && <ModuleNotes activeCase={activeCase} />}
        <Warnings warnings={warnings.map(describeUnread)} />
        {activeCase.isUnsaved.value && (
          <p class="note warning">
            These results cannot be stored in full, and will not survive a reload or the next case. Copy the
            summary to keep them.
          </p>
        )}
        {mailCode && mayEnrich(scopes, 'deliberate') && <mailCode.VerdictsCost activeCase={activeCase} />}
        <div class="row actions">
          {(rows.length > 0 || mails.length > 0) && (
            <Steps
              hasRows={rows.length > 0}
              next={changes ? undefined : nextStep(activeCase, scopes)}
              steps={stepsFor(activeCase, scopes, changes, seen)}
            />
          )}
          <Decision activeCase={activeCase} />
          {activeCase.isSaving.value && <p class="quiet">Still being stored, so a reload would lose it.</p>}
        </div>
        {!rows.length && !activeCase.running.value.has('inspect') && (
          <div class="push">
            <Menu label="More" items={options} />
          </div>
        )}
      </AnswerCard>
      {mailCode && <mailCode.CaseMails activeCase={activeCase} />}
      {rows.length > 0 && (
        <>
          <Sightings activeCase={activeCase} reach={reach} now={now} />
          <section class="card rows" aria-label="Results">
            <Toolbar
              view={view}
              total={rows.length}
              hasVerdicts={verdicts.size > 0}
              exports={exportActions(view, state)}
              options={options}
            />
            <Table
              view={view}
              verdicts={verdicts}
              holdOf={state.holdOf}
              seenCounts={seen?.counts}
              details={detailsOf}
            />
            {coverage.verdicts.held.length > 0 && (
              <p class="quiet">
                Tagged and folded rows are left out of verdicts and sightings unless you select them, since
                modules may be third parties.
              </p>
            )}
          </section>
        </>
      )}
    </div>
  );
}

/** With several mails, the results are of those that are chosen in the queue. */
export function Results(props: Props) {
  const { activeCase } = props;
  useEffect(() => void setTimeout(preloadDeferred, PRELOAD_AFTER), []);
  const show = (chosen: ActiveCase) => <ChosenResults {...props} activeCase={chosen} />;
  if (!mailCode || !activeCase.state.peek().mails.length) return show(activeCase);
  return <mailCode.CaseQueue activeCase={activeCase} show={show} />;
}
