import type { Range } from '../iroh/batches.ts';
import type { Observable } from '../iroh/inspect.ts';
import { isPieceOfLink } from '../observables/carried-names.ts';
import { createFindings, type Finding } from '../observables/findings.ts';
import { createHolds, type HoldOf } from '../observables/holds.ts';
import { keyOf } from '../observables/keys.ts';
import { withLinkHosts } from '../observables/link-hosts.ts';
import { mergeObservation, type Observations, type Observed } from '../observables/sightings/observed.ts';
import type { SummarizeSightings } from '../observables/sightings/summary.ts';
import { mergeVerdicts, type VerdictReport, type VerdictReports } from '../observables/verdicts.ts';
import { atOnce, inSlices, mapInSteps, type Work } from '../text/slices.ts';
import type { MailRows, Triage, TriagedMail } from '../triage/triage.ts';
import type { CaseEvent, ModuleQuestion, Question, Stop } from './case.ts';
import type { CaseInput } from './input.ts';

/** The latest thing that the user asked the modules. */
export interface Plan {
  total: number;
  /** The values that have had no reply since, by key. */
  pending: ReadonlyMap<string, Observable>;
}

/** What a case's events add up to. */
export interface CaseState {
  createdAt: number;
  input: CaseInput;
  triage: Triage;
  /** In the order of the text. */
  rows: Finding[];
  mails: TriagedMail[];
  holdOf: HoldOf;
  /** These two have only the rows' answers, in the rows' order. */
  verdicts: VerdictReports;
  observations: Observations;
  summarizeSightings: SummarizeSightings;
  /** The pieces of the text that IROH has inspected: at any time, and since the latest Inspect. */
  inspected: { ever: Range[]; sincePlan: Range[] };
  plans: Partial<Record<ModuleQuestion, Plan>>;
  stops: Partial<Record<Question, Stop>>;
}

/**
 * The state depends on the case and on `ownDomains` alone. Events only wait in line until a state is asked
 * for, because copying 100,000 rows for each event would take too long.
 */
export interface CaseReducer {
  apply(event: CaseEvent): void;
  state(): CaseState;
  /**
   * The same, worked out in slices: a state with at least the events applied before the call. Calls that overlap
   * share the work. Until the next event, `state` then takes no time.
   */
  prepare(): Promise<CaseState>;
  /** The same again, for a caller that is itself work in steps. */
  preparing(): Work<CaseState>;
}

function inOrderOf<Answer>(rows: Finding[], answers: Map<string, Answer>): Map<string, Answer> {
  const ordered = new Map<string, Answer>();
  for (const { key } of answers.size ? rows : []) {
    const answer = answers.get(key);
    if (answer) ordered.set(key, answer);
  }
  return ordered;
}

export interface ReducerOptions extends Pick<CaseState, 'createdAt' | 'input' | 'triage'> {
  ownDomains: string[];
  /** `prepare` awaits it once the case has a reply about sightings. A case that never has one may leave it out. */
  summarizer?(): Promise<SummarizeSightings>;
}

const noSightings: SummarizeSightings = () => ({ assets: [], outside: [] });

/** It has applied no event yet. */
export function createReducer({
  createdAt,
  input,
  triage,
  ownDomains,
  summarizer,
}: ReducerOptions): CaseReducer {
  const holdOf = createHolds(ownDomains, triage.recipients);
  const findings = createFindings(input.corpus);
  const verdicts = new Map<string, VerdictReport>();
  const observations = new Map<string, Observed>();
  const plans = new Map<
    ModuleQuestion,
    { total: number; pending: Map<string, Observable>; overridesHolds?: boolean }
  >();
  const stops: CaseState['stops'] = {};
  let inspected: CaseState['inspected'] = { ever: [], sincePlan: [] };
  /** Until IROH has replied or failed, the files' hashes alone would look like the whole result. */
  let hasRows = !input.corpus.text;

  // These three are kept until an event changes them.
  let table: MailRows | undefined;
  let rowVerdicts: VerdictReports | undefined;
  let rowObservations: Observations | undefined;

  const waiting: CaseEvent[] = [];
  let work: Work | undefined;
  let latest: CaseState;
  let summarize = noSightings;

  function* makeTable(): Work<MailRows> {
    const inText = hasRows ? findings.inOrder() : [];
    // Holds are kept by key. Coverage and the table need them all, and cannot pause.
    yield* mapInSteps(inText, holdOf);
    if (hasRows && triage.withRoles) return yield* triage.withRoles(inText, holdOf);
    const rows = yield* withLinkHosts(
      inText,
      (row) => holdOf(row) === 'carries our address' && !isPieceOfLink(row),
    );
    return { rows, mails: triage.mails.map((one) => ({ ...one, rows: [] })) };
  }

  function showRows() {
    hasRows = true;
    table = undefined;
    rowVerdicts = undefined;
    rowObservations = undefined;
  }

  function* take(event: CaseEvent): Work {
    switch (event.kind) {
      case 'planned': {
        stops[event.question] = undefined;
        if (event.question === 'inspect') inspected = { ...inspected, sincePlan: [] };
        else {
          const pending = new Map(event.values.map((value) => [keyOf(value), value]));
          plans.set(event.question, { total: pending.size, pending, overridesHolds: event.overridesHolds });
        }
        break;
      }
      case 'stopped':
        stops[event.question] = event.stop;
        if (event.question === 'inspect') showRows();
        break;
      case 'resumed':
        stops[event.question] = undefined;
        break;
      case 'inspected': {
        const piece: Range = [event.start, event.end];
        yield* findings.adding(event.start, event.end, event.observables);
        inspected = { ever: [...inspected.ever, piece], sincePlan: [...inspected.sincePlan, piece] };
        showRows();
        break;
      }
      case 'deliberated':
        rowVerdicts = undefined;
        for (const [key, report] of mergeVerdicts(verdicts, event.reply)) {
          verdicts.set(key, report);
          plans.get('verdicts')?.pending.delete(key);
        }
        break;
      case 'observed': {
        rowObservations = undefined;
        const key = keyOf(event.reply.value);
        observations.set(key, mergeObservation(observations.get(key), event.reply));
        plans.get('sightings')?.pending.delete(key);
        plans.get('reasons')?.pending.delete(key);
        break;
      }
    }
  }

  /** Takes the events that are waiting now. Those that come meanwhile wait for the next round. */
  function* catchUp(): Work {
    try {
      for (const event of waiting.splice(0)) {
        yield* take(event);
        yield;
      }
      table ??= yield* makeTable();
      yield;
      const next = stateWith(table);
      yield* triage.preparing?.(next) ?? [];
      latest = next;
    } finally {
      work = undefined;
    }
  }

  function stateWith(table: MailRows): CaseState {
    rowVerdicts ??= inOrderOf(table.rows, verdicts);
    rowObservations ??= inOrderOf(table.rows, observations);
    const copies = [...plans].map(([question, plan]) => {
      const pending = new Map(plan.pending);
      // Our own domains may have changed since the plan was made, and Retry must not send what is held back now.
      if (pending.size && !plan.overridesHolds) {
        for (const row of table.rows) if (holdOf(row)) pending.delete(row.key);
      }
      return [question, { total: plan.total, pending }];
    });
    return {
      ...table,
      createdAt,
      input,
      triage,
      holdOf,
      verdicts: rowVerdicts,
      observations: rowObservations,
      summarizeSightings: (observed) => summarize(observed),
      inspected,
      plans: Object.fromEntries(copies),
      stops: { ...stops },
    };
  }

  function* preparing(): Work<CaseState> {
    // A round that is under way began before the latest events.
    yield* work ?? [];
    work ??= catchUp();
    yield* work;
    return latest;
  }

  return {
    apply: (event) => void waiting.push(event),
    state: () => atOnce(preparing()),
    async prepare() {
      await inSlices(preparing());
      if (observations.size && summarizer) summarize = await summarizer();
      return latest;
    },
    preparing,
  };
}
