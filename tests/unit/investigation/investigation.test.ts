import { describe, expect, test } from 'vitest';
import { answerOf } from '../../../src/cases/report/answer.ts';
import { logOf, mailWith } from '../../support/documents.ts';
import { DELIBERATE, INSPECT, OBSERVE } from '../../support/faults.ts';
import { done, investigate, setUp, valuesOf } from '../../support/investigation.ts';

describe('verdicts', () => {
  test('go 25 at a time, unasked if the user wants that', async () => {
    const { tab, asked } = await setUp({ wantsVerdicts: () => true });
    const addresses = Array.from({ length: 60 }, (_, index) => `192.0.2.${index}`);
    await done((await tab.inspectText(addresses.join(' '))).tasks.verdicts);
    expect(
      asked(DELIBERATE)
        .map(({ length }) => length)
        .sort(),
    ).toEqual([10, 25, 25]);
  });

  test('our own names are left out unless selected, on label boundaries', async () => {
    const { tab } = await setUp();
    const { view } = await tab.inspectText(
      'us@corp.example https://a.corp.example/x notcorp.example https://corp.example@example.net/',
    );
    const wanted = () => view.forVerdicts.value.map(({ value }) => value);
    expect(wanted()).toEqual(
      expect.arrayContaining(['notcorp.example', 'https://corp.example@example.net/']),
    );
    expect(wanted().filter((value) => /[@./]corp\.example(\/|$)|^corp.example$/.test(value))).toEqual([]);
    view.selected.value = new Set(['email us@corp.example']);
    expect(wanted()).toEqual(['us@corp.example']);
  });

  test('the worst rows lead until the user sorts, and the answer names every gap', async () => {
    const { tab } = await setUp();
    const run = await investigate(
      tab,
      'mx.corp.example timeout.example.com www.example.com 198.51.100.23 203.0.113.9',
    );
    expect(valuesOf(tab)).toEqual([
      '203.0.113.9',
      '198.51.100.23',
      'timeout.example.com',
      'mx.corp.example',
      'www.example.com',
    ]);
    expect(answerOf(run)).toEqual({
      headline: '1 malicious and 1 suspicious among 5 observables',
      reasons: [
        { kind: 'Malicious', text: '203.0.113.9, says Sample Feed (sample data)' },
        { kind: 'Suspicious', text: '198.51.100.23, says Sample Reputation (sample data)' },
      ],
      sources: 'Pasted text',
      gaps: [
        'Sample Slow Module (sample data) failed, leaving 4 verdicts partial.',
        '1 without a verdict.',
        'Held back from the modules: 1 name of ours.',
      ],
    });
    run.view.sort.value = { by: 'Value', descending: false };
    expect(valuesOf(tab)[0]).toBe('198.51.100.23');
  });
});

test('a file’s hash is not shown ahead of the first reply, as if it were all', async () => {
  const { tab, iroh } = await setUp();
  let shownMeanwhile = [];
  iroh.fault(INSPECT, async (pass) => {
    await new Promise((resolve) => setTimeout(resolve, 400));
    shownMeanwhile = valuesOf(tab);
    return pass();
  });
  await tab.open([new File([mailWith({ 'a.txt': '192.0.2.1' })], 'a.eml')]);
  await tab.inspectText('');
  expect(shownMeanwhile).toEqual([]);
  expect(valuesOf(tab)).toContainEqual(expect.stringMatching(/^[\da-f]{64}$/));
});

test('sightings are asked one observable a call, and above 25 only with consent', async () => {
  const { tab, asked } = await setUp();
  const run = await tab.inspectText(logOf(26));
  await run.findSightings(run.findings.value);
  expect([run.tasks.sightings.value.progress.value.phase, asked(OBSERVE)]).toEqual(['asking', []]);
  await run.tasks.sightings.value.approve();
  expect(asked(OBSERVE).map(({ length }) => length)).toEqual(Array(26).fill(1));
});
