import { describe, expect, test } from 'vitest';
import { nextStep } from '../../../src/investigation/steps.ts';
import { answer, DELIBERATE, OBSERVE, rewrite } from '../../support/faults.ts';
import {
  answerIn,
  findSightings,
  getVerdicts,
  investigate,
  reachIn,
  setUp,
  summaryOf,
} from '../../support/investigation.ts';

const UNSEEN = '198.51.100.250';
const INCOMPLETE = 'Nothing bad is reported so far, but the check is incomplete';
const timeOut = (module) => ({ module, code: 'module-timeout', message: 'Timed out', type: 'warning' });

async function searched(fault) {
  const { tab, iroh } = await setUp();
  if (fault) iroh.fault(OBSERVE, fault);
  const activeCase = await tab.inspectText(`${UNSEEN} 192.0.2.1`);
  await getVerdicts(activeCase);
  await activeCase.ask('sightings', activeCase.state.value.rows.slice(0, 1));
  return activeCase;
}

describe('a search that finds nothing', () => {
  test('says how much of the input it was for', async () =>
    expect(reachIn(await searched())).toMatchObject({
      headline: 'No sightings reported in the organization.',
      detail: expect.stringMatching(/^That is for 1 value of 2\./),
    }));

  test('speaks only of its own values while verdicts are missing', async () => {
    const activeCase = await (await setUp()).tab.inspectText(`${UNSEEN} 203.0.113.9`);
    await activeCase.ask('sightings', activeCase.state.value.rows.slice(0, 1));
    expect(reachIn(activeCase).headline).toBe('No sightings reported for the 1 value asked about.');
  });

  test.each([
    ['the request fails', answer(403), /A request for sightings failed/],
    [
      'every module times out',
      answer(200, { errors: ['A', 'B'].map(timeOut) }),
      /`A`, `B` failed for 1 value/,
    ],
    [
      'every module times out beside an empty entry',
      rewrite(({ data }) => ({ data, errors: data.map(({ module }) => timeOut(module)) })),
      /failed for 1 value/,
    ],
  ])('says nothing of sightings when %s', async (_, fault, cause) => {
    const activeCase = await searched(fault);
    expect(summaryOf(activeCase)).toMatch(cause);
    expect(summaryOf(activeCase)).not.toMatch(/no sightings/i);
    expect(nextStep(activeCase, ['enrich'])).toBe('Find sightings');
  });
});

test('a malicious value that is held back is named beside the sightings', async () => {
  const { tab, iroh } = await setUp();
  const docs = [
    { disposition: 2, observable: { type: 'ip', value: '10.0.0.1' } },
    { disposition: 2, observable: { type: 'ip', value: UNSEEN } },
  ];
  iroh.fault(DELIBERATE, answer(200, { data: [{ module: 'M', data: { verdicts: { docs } } }] }));
  const activeCase = await tab.inspectText(`10.0.0.1 ${UNSEEN}`);
  await activeCase.ask('verdicts', activeCase.state.value.rows);
  await findSightings(activeCase);
  expect(reachIn(activeCase).gaps).toEqual(['Held back from the modules: 1 malicious or suspicious value.']);
});

test('the next step is the first that has unchecked values, and one failing module holds nobody up', async () => {
  const activeCase = await (await setUp()).tab.inspectText('timeout.example.com 203.0.113.9 192.0.2.1');
  const steps = [];
  const { rows } = activeCase.state.value;
  for (const act of [
    () => activeCase.ask('verdicts', rows.slice(0, 2)),
    () => activeCase.ask('verdicts', rows.slice(2)),
    () => findSightings(activeCase),
  ]) {
    await act();
    steps.push(nextStep(activeCase, ['enrich']));
  }
  expect(steps).toEqual(['Get verdicts', 'Find sightings', 'Copy summary']);
});

describe('what a limit left out is counted', () => {
  const mail = (body) =>
    `From a@example.org Mon Jan 1 10:00:00 2024\nFrom: a@example.org\nSubject: s\n\n${body}\n\n`;

  test.each([
    ['mails', mail('Hi').repeat(2200), '200 mails'],
    ['text', mail('word '.repeat(2_100_000)) + mail('Hi'), '1 mail'],
  ])('for the limit on %s', async (_, mailbox, count) => {
    const { tab, iroh } = await setUp();
    iroh.fault('/iroh-inspect', answer(200, []));
    await tab.open([new File([mailbox], 'a.mbox')]);
    const { headline, gaps } = answerIn(await investigate(tab, ''));
    expect([headline, gaps]).toEqual([INCOMPLETE, [`${count} not read, being over a limit.`]]);
  });
});
