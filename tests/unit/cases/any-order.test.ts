// A user, IROH and its modules act in any order. A plain model of who said what is kept beside the app.

import fc from 'fast-check';
import Papa from 'papaparse';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { nextStep } from '../../../src/investigation/steps.ts';
import { IrohError } from '../../../src/iroh/errors.ts';
import { toCsv } from '../../../src/observables/export/csv.ts';
import {
  answerIn,
  findSightings,
  getVerdicts,
  openInvestigation,
  reachIn,
  summaryOf,
} from '../../support/investigation.ts';
import { memoryRecords } from '../../support/memory.ts';

const VALUES = ['192.0.2.1', '192.0.2.2', '192.0.2.3'];
const MODULES = ['A', 'B'];
const HTTP_FAILURES = { 400: 'rejected', 429: 'rate-limited', 500: 'unavailable' };

const value = fc.constantFrom(...VALUES);
const question = fc.constantFrom('inspect', 'verdicts', 'sightings', 'reasons');
const moduleOutcome = fc.constantFrom(
  'knows it',
  'knows nothing',
  'knows nothing',
  'times out',
  'times out with an entry',
  'is absent',
);
const which = fc.nat(3);
const weighted = (weight, fields) => ({ weight, arbitrary: fc.record(fields) });
const step = fc.oneof(
  weighted(12, {
    act: fc.constant('reply'),
    which,
    outcomes: fc.tuple(moduleOutcome, moduleOutcome),
    known: fc.subarray(VALUES),
  }),
  weighted(2, { act: fc.constant('fail'), which, status: fc.constantFrom(400, 429, 500) }),
  weighted(5, {
    act: fc.constantFrom('verdicts', 'sightings'),
    selection: fc.oneof(fc.constant([]), fc.subarray(VALUES)),
  }),
  weighted(1, { act: fc.constant('reasons'), value }),
  weighted(2, { act: fc.constantFrom('cancel', 'retry'), question }),
  weighted(3, { act: fc.constantFrom('reload', 'reload', 'inspect') }),
);

/** An IROH whose requests wait until the test answers them. */
function createIroh() {
  const waiting = new Set();
  const fetch = (path, { body, signal }) =>
    new Promise((resolve, reject) => {
      const api = /inspect|deliberate|observe/.exec(path)[0];
      const request = { api, asked: api === 'inspect' ? [] : JSON.parse(body), resolve, reject };
      waiting.add(request);
      signal.addEventListener('abort', () => {
        waiting.delete(request);
        reject(signal.reason);
      });
    });
  function take(index) {
    const request = [...waiting][index % waiting.size];
    waiting.delete(request);
    return request;
  }
  return { fetch, take };
}

function replyTo({ api, asked }, { outcomes, known }) {
  if (api === 'inspect') return VALUES.map((one) => ({ type: 'ip', value: one }));
  const reply = { data: [], errors: [] };
  for (const [index, module] of MODULES.entries()) {
    const outcome = outcomes[index];
    const hits = outcome === 'knows it' ? asked.filter((one) => known.includes(one.value)) : [];
    const docs = hits.map((observable) => ({
      observable,
      disposition: 2,
      targets: [
        {
          type: 'endpoint',
          observables: [{ type: 'hostname', value: `pc-${module}-${observable.value.at(-1)}` }],
        },
      ],
    }));
    if (outcome.startsWith('times out'))
      reply.errors.push({ module, code: 'module-timeout', type: 'warning' });
    if (outcome === 'times out' || outcome === 'is absent') continue;
    reply.data.push({ module, data: { [api === 'observe' ? 'sightings' : 'verdicts']: { docs } } });
  }
  return reply;
}

/** For each API and value: the modules whose own latest answer knows it, and how the latest reply went. */
function recordInModel(model, { api, asked }, { outcomes, known }) {
  for (const { value } of asked) {
    const knownBy = new Set(model[api].get(value)?.knownBy);
    for (const [index, module] of MODULES.entries()) {
      if (outcomes[index].startsWith('knows')) knownBy.delete(module);
      if (outcomes[index] === 'knows it' && known.includes(value)) knownBy.add(module);
    }
    const failed = outcomes.some((outcome) => outcome.startsWith('times out'));
    const allFailed = failed && !outcomes.some((outcome) => outcome.startsWith('knows'));
    model[api].set(value, { knownBy, failed, allFailed });
  }
}

/** Every sentence that does not come from a request under way. */
const pageOf = (activeCase) => ({
  answer: answerIn(activeCase),
  reach: reachIn(activeCase),
  summary: summaryOf(activeCase),
  csv: toCsv(activeCase.state.value.rows, activeCase.state.value),
  next: nextStep(activeCase, ['enrich']),
  unfinished: activeCase.state.value.coverage.unfinished,
});

function expectToMatchModel({ answer, reach, summary, csv, next }, { deliberate, observe }, seen) {
  const isWhole = (latest) => !!latest && !latest.failed;
  const malicious = VALUES.filter((one) => deliberate.get(one)?.knownBy.size);
  const machines = VALUES.flatMap((one) =>
    [...(observe.get(one)?.knownBy ?? [])].map((module) => `pc-${module}-${one.at(-1)}`),
  );

  // Only a module's own newer answer removes what it said.
  expect(answer.reasons.map(({ text }) => /^[\d.]+/.exec(text)[0])).toEqual(malicious);
  expect(reach.assets.map(({ name }) => name).sort()).toEqual(machines.sort());

  // "None" is only said of what was asked and answered.
  for (const row of Papa.parse(csv.trim(), { header: true }).data) {
    expect(row.verdict === 'Not checked').toBe(!deliberate.has(row.value));
    if (row.verdict === 'No verdict') expect(isWhole(deliberate.get(row.value))).toBe(true);
    if (row.sightings.startsWith('None')) expect(observe.get(row.value)?.allFailed).toBe(false);
  }
  const said = `${answer.headline} ${reach.headline} ${reach.detail} ${summary}`;
  const claims = {
    'No module reports': () => VALUES.every((one) => isWhole(deliberate.get(one))),
    'No sightings reported': () =>
      !machines.length && malicious.every((one) => observe.get(one)?.allFailed === false),
    'No sightings reported in the organization': () =>
      [...observe.values()].every(isWhole) &&
      VALUES.every((one) => observe.has(one) || isWhole(deliberate.get(one))),
  };
  for (const [claim, holds] of Object.entries(claims).filter(([claim]) => said.includes(claim))) {
    seen.add(claim);
    expect(holds(), claim).toBe(true);
  }
  if (next !== 'Copy summary') return;
  seen.add(next);
  expect(
    VALUES.every((one) => deliberate.get(one)?.allFailed === false) &&
      malicious.every((one) => observe.get(one)?.allFailed === false),
  ).toBe(true);
}

async function play(steps, seen) {
  const iroh = createIroh();
  const model = { deliberate: new Map(), observe: new Map(), inspect: new Map() };
  let tab = await openInvestigation({
    fetch: iroh.fetch,
    records: memoryRecords(),
    history: memoryRecords(),
  });
  tab.draft.setText(VALUES.join(' '));
  await tab.inspect();
  await vi.advanceTimersByTimeAsync(0);

  for (const one of steps) {
    const activeCase = tab.activeCase.value;
    const { rows, coverage } = activeCase.state.value;
    const isRunning = activeCase.running.value.has(one.question);
    activeCase.view.selected.value = new Set(one.selection?.map((chosen) => `ip ${chosen}`));
    const request = one.which === undefined ? undefined : iroh.take(one.which);
    const acts = {
      reply() {
        request?.resolve(Response.json(replyTo(request, one)));
        if (request) recordInModel(model, request, one);
      },
      fail: () =>
        request?.reject(
          new IrohError(HTTP_FAILURES[one.status], `HTTP ${one.status}`, { status: one.status }),
        ),
      verdicts: () => getVerdicts(activeCase),
      sightings: () => findSightings(activeCase),
      reasons: () =>
        activeCase.ask(
          'reasons',
          rows.filter((row) => row.value === one.value),
        ),
      cancel: () => isRunning && activeCase.cancel(one.question),
      retry: () => !isRunning && coverage.unfinished[one.question] && activeCase.resume(one.question),
      inspect: () => tab.inspect(),
    };
    if (one.act === 'reload') {
      const before = pageOf(activeCase);
      tab = await tab.reload();
      expect(pageOf(tab.activeCase.value)).toEqual(before);
    } else acts[one.act]();
    await vi.advanceTimersByTimeAsync(1000);
    expectToMatchModel(pageOf(tab.activeCase.value), model, seen);
  }
  tab.draft.close();
}

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date', 'performance'] }));
afterEach(() => vi.useRealTimers());

test('the page claims only what was checked, loses nothing, and says the same after a reload', async () => {
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 10, maxLength: 50, size: 'max' }), (steps) =>
      play(steps, seen),
    ),
    { numRuns: 300 },
  );
  // The runs got as far as each claim that is checked.
  expect(seen.size).toBe(4);
});
