import { expect, test } from 'vitest';
import { nextStep } from '../../../src/investigation/steps.ts';
import { rankMails } from '../../../src/triage/ranking.ts';
import { mailWith } from '../../support/documents.ts';
import { answer, DELIBERATE, maliciousFor, OBSERVE } from '../../support/faults.ts';
import {
  answerIn,
  getVerdicts,
  investigate,
  settled,
  setUp,
  summaryOf,
} from '../../support/investigation.ts';
import { ENTRY } from '../../support/mails.ts';

const HEADERS = `${ENTRY}
Received: from first.example.net by out.example.net
X-Mailer-Host: 192.0.2.44
X-Site: both.example.net
From: a@example.org
To: me@example.com
Subject: Notice`;

const MAIL = mailWith({}, { headers: HEADERS, html: '<p>See both.example.net</p>' });
const FOLDED = ['192.0.2.44', 'example.com', 'first.example.net', 'mx.corp.example'];

const valuesIn = (rows) => [...rows.value].map(({ value }) => value).sort();

async function opened(settings) {
  const setting = await setUp(settings);
  await setting.tab.open([new File([MAIL], 'm.eml')]);
  return setting;
}

test('what only headers and the route name folds, and stays in the exports', async () => {
  const { view, state } = await (await opened()).tab.inspectText('');
  expect(valuesIn(view.folded)).toEqual(FOLDED);
  expect(valuesIn(view.shown)).toEqual(
    expect.arrayContaining(['both.example.net', 'me@example.com', 'Notice']),
  );
  expect(view.shown.value).toHaveLength(state.value.rows.length - FOLDED.length);
  expect(view.chosen.value).toHaveLength(state.value.rows.length);
  view.unfolded.value = true;
  expect(view.shown.value).toEqual(view.chosen.value);
});

test('the check is complete without them, and says that they were not asked about', async () => {
  const { tab, asked } = await opened();
  const activeCase = await investigate(tab, '');
  expect(
    asked(DELIBERATE)
      .flat()
      .filter((value) => FOLDED.includes(value)),
  ).toEqual([]);
  expect(nextStep(activeCase, ['enrich'])).toBe('Copy summary');
  const { gaps, limits } = answerIn(activeCase);
  const held = 'Held back from the modules: 1 recipient, 1 subject, 4 values from headers and the route.';
  expect(gaps).toEqual([]);
  expect(limits).toContain(held);
  expect(summaryOf(activeCase)).toContain(held);
  expect(summaryOf(activeCase)).toContain('6 observables not checked for verdicts, 6 of them held back');
  expect(activeCase.view.verdictCounts.value.get('Not checked')).toBe(6);
  expect(rankMails(activeCase.state.value)[0].verdict).toBe('No verdict');
});

test('they are not among the verdicts that follow Inspect by themselves', async () => {
  const { tab, asked } = await opened({ wantsVerdicts: () => true });
  await settled(await tab.inspectText(''));
  expect(asked(DELIBERATE).flat()).toContain('both.example.net');
  expect(asked(DELIBERATE).flat()).not.toContain('192.0.2.44');
});

test.each([
  ['search', '192.0.2.44'],
  ['types', new Set(['ip'])],
  ['verdicts', new Set(['Not checked'])],
])('the filter %s finds them', async (name, wanted) => {
  const { view } = await (await opened()).tab.inspectText('');
  view.filters[name].value = wanted;
  expect(valuesIn(view.shown)).toContain('192.0.2.44');
});

test('one that is selected is asked about, and stays in sight if it is malicious', async () => {
  const { tab, iroh, asked } = await opened();
  iroh.fault(DELIBERATE, maliciousFor(['192.0.2.44']));
  const activeCase = await tab.inspectText('');
  const { view } = activeCase;
  view.selected.value = new Set(['ip 192.0.2.44', 'domain first.example.net']);
  expect(valuesIn(view.folded)).toEqual(['example.com', 'mx.corp.example']);
  await getVerdicts(activeCase);
  expect(asked(DELIBERATE)).toEqual([['192.0.2.44', 'first.example.net']]);
  view.selected.value = new Set();
  expect(view.shown.value[0].value).toBe('192.0.2.44');
  expect(valuesIn(view.folded)).toContain('first.example.net');
});

test('one with a sighting stays in sight', async () => {
  const { tab, iroh } = await opened();
  const docs = [{ targets: [{ type: 'endpoint', observables: [{ type: 'hostname', value: 'pc' }] }] }];
  iroh.fault(OBSERVE, answer(200, { data: [{ module: 'M', data: { sightings: { docs } } }] }));
  const { ask, view } = await tab.inspectText('');
  await ask('sightings', [{ type: 'ip', value: '192.0.2.44' }]);
  expect(valuesIn(view.shown)).toContain('192.0.2.44');
});
