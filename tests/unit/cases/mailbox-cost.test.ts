import { describe, expect, test } from 'vitest';
import { dueForVerdicts, withCoverage } from '../../../src/cases/coverage.ts';
import { describeVerdictsCost, describingInspectCost } from '../../../src/investigation/cost.ts';
import { nextStep } from '../../../src/investigation/steps.ts';
import { atOnce } from '../../../src/text/slices.ts';
import { verdictBudgetFor } from '../../../src/triage/verdict-budget.ts';
import { mailWith } from '../../support/documents.ts';
import { answer, DELIBERATE, INSPECT, maliciousFor } from '../../support/faults.ts';
import { answerIn, getVerdicts, settled, setUp, summaryOf } from '../../support/investigation.ts';
import { ENTRY } from '../../support/mails.ts';

const numbered = (count, make) => Array.from({ length: count }, (_, number) => make(number));

const linkOf = (mail, link) => `https://site${mail}.example.net/${link}`;

function mailOf(number, links, text = '') {
  const anchors = numbered(links, (link) => `<a href="${linkOf(number, link)}">Here</a>`);
  const headers = `${ENTRY}\nFrom: sender${number}@example.org\nSubject: Sample ${number}`;
  return new File([mailWith({}, { headers, html: `<p>${text}</p>${anchors.join(' ')}` })], `m${number}.eml`);
}

async function opened(mails, settings) {
  const world = await setUp(settings);
  await world.tab.open(mails);
  return world;
}

const valuesIn = (rows) => rows.map(({ value }) => value);

describe('inspection', () => {
  const PROSE = `${'Some plain words. '.repeat(600)} Write to id_desk.example.com or 192.0.2.77`;
  const wordy = () => numbered(30, (number) => mailOf(number, 20, PROSE));

  function expectAllFound({ state }) {
    const { mails, coverage } = state.value;
    expect([mails.length, coverage.input.uninspected]).toEqual([30, 0]);
    for (const { rows, number } of mails)
      expect(valuesIn(rows)).toEqual(expect.arrayContaining(['192.0.2.77', linkOf(number, 19)]));
  }

  test('a mailbox sends what the preview and the cost said, and every mail gets its rows', async () => {
    const { tab, iroh } = await opened(wordy());
    expect(atOnce(describingInspectCost(tab.draft.files.value))).toMatch(
      /^30 mails: about 1 request to inspect, and up to 12 for their verdicts/,
    );
    const preview = await tab.preview();
    expectAllFound(await tab.inspectText(''));
    expect(iroh.inspected()).toEqual([preview]);
    expect(preview).not.toContain('plain');
    expectAllFound((await tab.reload()).activeCase.value);
  });

  test('a refused request is halved until IROH takes it', async () => {
    const { tab, iroh } = await opened(wordy());
    iroh.fault(INSPECT, (pass, { body }) => (body.length > 8000 ? answer(413)() : pass()));
    expectAllFound(await tab.inspectText(''));
    expect(iroh.sent(INSPECT)[0].status).toBe(413);
  });

  test('halving ends if IROH takes nothing', async () => {
    const { tab, iroh } = await opened(wordy());
    iroh.fault(INSPECT, answer(400));
    const { state } = await tab.inspectText('');
    expect(state.value.stops.inspect.reason).toBe('failed');
    expect(iroh.sent(INSPECT).length).toBeLessThan(30);
  });

  test.each([
    ['one long mail', () => [mailOf(0, 1, PROSE.repeat(12))]],
    ['a few short mails', () => numbered(3, (number) => mailOf(number, 1, 'Some plain words.'))],
  ])('%s: the whole text is sent, and no cost is said', async (_, mails) => {
    const { tab, iroh } = await opened(mails());
    const { state } = await tab.inspectText('');
    expect(iroh.inspected().join('')).toBe(state.value.input.corpus.text);
    expect(atOnce(describingInspectCost(tab.draft.files.value))).toBeUndefined();
  });
});

describe('verdicts', () => {
  const newsletters = () => [mailOf(0, 300), mailOf(1, 300), mailOf(2, 3)];

  test('the mails take turns within the budget, and a second press adds nothing', async () => {
    const { tab, asked } = await opened(newsletters());
    const activeCase = await tab.inspectText('');
    await getVerdicts(activeCase);
    const first = asked(DELIBERATE).flat();
    expect([first.length, new Set(first).size]).toEqual([250, 250]);
    for (const mail of [0, 1, 2])
      expect(first).toEqual(
        expect.arrayContaining([`sender${mail}@example.org`, `site${mail}.example.net`, linkOf(mail, 2)]),
      );
    expect(first).toEqual(expect.arrayContaining([linkOf(0, 100), linkOf(1, 100), '198.51.100.7']));
    await getVerdicts(activeCase);
    expect(new Set(asked(DELIBERATE).flat())).toEqual(new Set(first));
  });

  test('what is over the budget is counted, and never looks clean', async () => {
    const { tab, iroh, asked } = await opened(newsletters(), { wantsVerdicts: () => true });
    iroh.fault(DELIBERATE, maliciousFor([linkOf(1, 0)]));
    const activeCase = await tab.inspectText('');
    await settled(activeCase);
    const state = activeCase.state.value;
    const { deferred, unchecked, isComplete } = state.coverage.verdicts;
    expect([asked(DELIBERATE).length, deferred.length, unchecked, isComplete]).toEqual([10, 362, [], false]);
    expect(answerIn(activeCase).gaps).toEqual([expect.stringMatching(/^362 not checked.*choose a mail/)]);
    expect(summaryOf(activeCase)).toContain('362 not checked, to save requests');
    expect(nextStep(activeCase, ['enrich:read'])).toBe('Find sightings');
    expect(state.triage.rank(state)).toMatchObject([
      { number: 1, verdict: 'Malicious', partial: true },
      { number: 0, verdict: 'No verdict', partial: true },
      { number: 2, verdict: 'No verdict', partial: false },
    ]);
  });

  test('a mail is not Clean while some of its rows are over the budget', async () => {
    const { tab, iroh } = await opened(newsletters());
    iroh.fault(DELIBERATE, (_pass, { body }) => {
      const docs = JSON.parse(body).map((observable) => ({ observable, disposition: 1 }));
      return Response.json({ data: [{ module: 'M', data: { verdicts: { docs } } }] });
    });
    const activeCase = await tab.inspectText('');
    await getVerdicts(activeCase);
    const state = activeCase.state.value;
    expect(state.triage.rank(state).map(({ verdict }) => verdict)).toEqual([
      'Not checked',
      'Not checked',
      'Clean',
    ]);
    expect(answerIn(activeCase).headline).toContain('the check is incomplete');
  });

  test('one chosen mail, a filter, a selection and text outside the mails have no limit', async () => {
    const { tab } = await opened(newsletters());
    const addresses = numbered(300, (number) => `log${number}.example.com`);
    const { state, view } = await tab.inspectText([...addresses, linkOf(0, 299)].join('\n'));
    expect(valuesIn(view.forVerdicts.value)).toEqual(expect.arrayContaining([...addresses, linkOf(0, 299)]));
    expect(valuesIn(view.forVerdicts.value)).not.toContain(linkOf(1, 299));

    const one = state.value.mails[1];
    const narrowed = withCoverage({ ...state.value, mails: [one], rows: one.rows });
    expect(narrowed.coverage.verdicts.deferred).toEqual([]);
    expect(valuesIn(dueForVerdicts(narrowed))).toContain(linkOf(1, 299));

    view.filters.search.value = 'site1.';
    expect(view.forVerdicts.value).toHaveLength(301);
    view.selected.value = new Set(state.value.rows.map(({ key }) => key));
    expect(view.forVerdicts.value).toHaveLength(state.value.rows.length);
  });

  test.each([
    [0.04, 1000],
    [0.32, 575],
    [5, 250],
  ])('100 mails that took %f requests each to inspect get %i values', (requests, values) =>
    expect(verdictBudgetFor(100, requests)).toBeCloseTo(values, -1),
  );

  test('only a large run says its cost', () => {
    expect(describeVerdictsCost(250)).toBeUndefined();
    expect(describeVerdictsCost(1000)).toContain('1,000 values: about 40 requests');
  });
});
