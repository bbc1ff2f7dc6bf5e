import { batch, type ReadonlySignal, signal } from '@preact/signals-core';
import type { RunInput } from '../cases/input.ts';
import { type BatchJob, DELIBERATE_BATCH, type Range } from '../iroh/batches.ts';
import type { ModuleProblem } from '../iroh/enrich.ts';
import { isFailure } from '../iroh/errors.ts';
import { inspect, type Observable, observableKey } from '../iroh/inspect.ts';
import { createFindings, type Finding } from '../observables/findings.ts';
import { createHolds } from '../observables/holds.ts';
import { withLinkHosts } from '../observables/link-hosts.ts';
import type { Observations, Observed } from '../observables/sightings/observed.ts';
import { type Assessment, type Assessments, assess } from '../observables/verdicts.ts';
import { cutPiece, MIN_PIECE_LENGTH, PIECE_BYTES } from '../text/split.ts';
import type { Changes } from './changes.ts';
import type { Surroundings } from './deps.ts';
import type { Entry, Journal } from './journal.ts';
import type { MailCase } from './mail/case.ts';
import { createTask, type Task } from './task.ts';
import { createView } from './view.ts';

/** Each is a request, and may take a module half a minute. */
const ASK_ABOVE_SIGHTINGS = 25;

/** What IROH takes is learned in one run, and kept for the next. */
export const createBatchSizes = () => ({
  text: { current: PIECE_BYTES, smallest: MIN_PIECE_LENGTH },
  verdicts: { current: DELIBERATE_BATCH, smallest: 1 },
});

export const importEnrich = () => import('../iroh/enrich.ts');

const bare = ({ type, value }: Observable) => ({ type, value });

const byCount: BatchJob['cut'] = (start, end, size) => Math.min(end, start + size);

interface Makings {
  input: RunInput;
  journal: Journal;
  sizes: ReturnType<typeof createBatchSizes>;
  /** Absent if the input has no mail. */
  mailCase?: MailCase;
  /** How the draft differs from the input by now. */
  changes: ReadonlySignal<Changes | undefined>;
}

/** One press of Inspect, and all that is asked about its rows. An older run's replies cannot reach a newer one. */
export function createRun(around: Surroundings, { input, journal, sizes, mailCase, changes }: Makings) {
  const { fetch, now } = around;
  const { text } = input.corpus;
  const received = {
    findings: createFindings(input.corpus),
    assessments: new Map<string, Assessment>(),
    observations: new Map<string, Observed>(),
  };
  const findings = signal<Finding[]>([]);
  const assessments = signal<Assessments>(new Map());
  const observations = signal<Observations>(new Map());
  /** From the modules that answered all the same. */
  const moduleWarnings = signal<ModuleProblem[]>([]);
  const tasks = { inspect: signal<Task>(), verdicts: signal<Task>(), sightings: signal<Task>() };
  /** For each of the input's mails, its rows with the roles that they have in it. */
  const rowsByMail = signal<Finding[][]>([]);
  const holdOf = createHolds(around.ownDomains, mailCase?.recipients ?? []);
  const view = createView(findings, assessments, holdOf);

  const publishers = {
    inspect() {
      const found = withLinkHosts(
        received.findings.inOrder(),
        (link) => holdOf(link) === 'carries our address',
      );
      const { rows, byMail } = mailCase?.arrange(found) ?? { rows: found, byMail: [] };
      batch(() => {
        findings.value = rows;
        rowsByMail.value = byMail;
      });
    },
    verdicts() {
      assessments.value = new Map(received.assessments);
    },
    sightings() {
      observations.value = new Map(received.observations);
    },
  };

  function apply(entry: Entry) {
    if (entry.kind === 'inspected') received.findings.add(entry.start, entry.end, entry.observables);
    else if (entry.kind === 'observed')
      received.observations.set(observableKey(entry.observed.observable), entry.observed);
    else {
      for (const [key, assessment] of assess(entry.asked, entry.verdicts, entry.problems, entry.checkedAt)) {
        received.assessments.set(key, assessment);
      }
      const isNew = ({ module }: ModuleProblem) =>
        !moduleWarnings.peek().some((known) => known.module === module);
      const warnings = entry.problems.filter((problem) => problem.warning && isNew(problem));
      if (warnings.length) moduleWarnings.value = [...moduleWarnings.peek(), ...warnings];
    }
  }

  type Ask = (start: number, end: number, signal: AbortSignal) => Promise<Entry>;

  function replaceTask(
    name: keyof typeof tasks,
    job: Omit<BatchJob, 'send'>,
    ask: Ask,
    onDone?: () => void,
  ): Task {
    async function send(start: number, end: number, signal: AbortSignal) {
      const entry = await ask(start, end, signal);
      apply(entry);
      journal.add(entry);
    }
    tasks[name].peek()?.cancel();
    const task = createTask(
      { ...job, send },
      { publish: publishers[name], beforeEnd: journal.caughtUp, onDone },
    );
    tasks[name].value = task;
    return task;
  }

  const loadEnrich = () => importEnrich().catch(() => around.onMissingCode());

  function getVerdicts(rows: Observable[]) {
    moduleWarnings.value = [];
    const job = { length: rows.length, size: sizes.verdicts, cut: byCount };
    return replaceTask('verdicts', job, async (start, end, signal) => {
      const { deliberate } = await loadEnrich();
      const asked = rows.slice(start, end).map(bare);
      return { kind: 'verdicts', asked, ...(await deliberate(fetch, asked, signal)), checkedAt: now() };
    }).resume();
  }

  function findSightings(rows: Observable[]) {
    const job = {
      length: rows.length,
      size: { current: 1, smallest: 1 },
      cut: byCount,
      askAbove: ASK_ABOVE_SIGHTINGS,
    };
    return replaceTask('sightings', job, async (index, _end, signal) => {
      const { observe } = await import('../iroh/observe.ts').catch(() => around.onMissingCode());
      const observable = bare(rows[index] as Observable);
      return {
        kind: 'observed',
        observed: { observable, ...(await observe(fetch, observable, signal)), checkedAt: now() },
      };
    }).resume();
  }

  function inspecting(missing?: Range[]) {
    const cut: BatchJob['cut'] = (start, end, bytes) => cutPiece(text, start, end, bytes);
    const ask: Ask = async (start, end, signal) => {
      return {
        kind: 'inspected',
        start,
        end,
        observables: await inspect(fetch, text.slice(start, end), signal),
      };
    };
    return replaceTask('inspect', { length: text.length, size: sizes.text, cut, missing }, ask, () => {
      const rows = around.wantsVerdicts() ? view.forVerdicts.peek() : [];
      if (rows.length) getVerdicts(rows);
    });
  }

  const allTasks = () => Object.values(tasks).flatMap((task) => task.peek() ?? []);

  function stop() {
    for (const task of allTasks()) task.cancel();
  }

  return {
    input,
    mailCase,
    changes,
    findings,
    rowsByMail,
    assessments,
    observations,
    moduleWarnings,
    tasks,
    view,
    unsaved: journal.failed,
    now,
    getVerdicts,
    findSightings,
    refer: async (row: Observable) => (await loadEnrich()).refer(fetch, bare(row)),
    stop,
    start: () => inspecting().resume(),

    apply,

    /** Shows the replies that were applied. A run that was cut short stands as cancelled. */
    showRestored(missing: Range[]) {
      for (const publish of Object.values(publishers)) publish();
      if (missing.length) inspecting(missing).cancel();
    },

    recover() {
      for (const task of allTasks()) if (isFailure(task.progress.value.error, 'unavailable')) task.resume();
    },

    discard() {
      stop();
      journal.discard();
    },
  };
}

export type Run = ReturnType<typeof createRun>;
