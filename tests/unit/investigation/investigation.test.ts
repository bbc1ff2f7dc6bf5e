import { describe, expect, test, vi } from 'vitest';
import { logOf, mailWith } from '../../support/documents.ts';
import { answer, DELIBERATE, INSPECT, OBSERVE } from '../../support/faults.ts';
import {
  answerIn,
  getVerdicts,
  investigate,
  reachIn,
  setUp,
  summaryOf,
  valuesOf,
} from '../../support/investigation.ts';

describe('verdicts', () => {
  test('go 25 at a time, unasked if the user wants that', async () => {
    const { tab, asked } = await setUp({ wantsVerdicts: () => true });
    const addresses = Array.from({ length: 60 }, (_, index) => `192.0.2.${index}`);
    await tab.inspectText(addresses.join(' '));
    expect(
      asked(DELIBERATE)
        .map(({ length }) => length)
        .sort(),
    ).toEqual([10, 25, 25]);
  });

  test('that follow Inspect by themselves take no held row, whatever is still selected', async () => {
    const { tab, asked } = await setUp({ wantsVerdicts: () => true });
    const text = 'mx.corp.example 192.0.2.1';
    (await tab.inspectText(text)).view.selected.value = new Set(['domain mx.corp.example']);
    await tab.inspectText(text);
    expect(asked(DELIBERATE)).toEqual([['192.0.2.1'], ['192.0.2.1']]);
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
    const activeCase = await investigate(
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
    expect(answerIn(activeCase)).toEqual({
      headline: '1 malicious and 1 suspicious among 5 observables. It reached 1 machine',
      reasons: [
        { kind: 'Malicious', text: '203.0.113.9, says Sample Feed (sample data)' },
        { kind: 'Suspicious', text: '198.51.100.23, says Sample Reputation (sample data)' },
      ],
      sources: 'Pasted text',
      gaps: ['Sample Slow Module (sample data) failed, leaving 4 verdicts partial.'],
      limits: ['1 without a verdict.', 'Held back from the modules: 1 name of ours.'],
    });
    activeCase.view.sort.value = { by: 'Value', descending: false };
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
  const activeCase = await tab.inspectText(logOf(26));
  await activeCase.ask('sightings', activeCase.state.value.rows);
  expect([activeCase.state.value.stops.sightings.reason, asked(OBSERVE)]).toEqual(['needs approval', []]);
  await (await tab.reload()).activeCase.value.resume('sightings');
  expect(asked(OBSERVE).map(({ length }) => length)).toEqual(Array(26).fill(1));
});

test('one refused value does not make the next batches smaller', async () => {
  const { tab, iroh, asked } = await setUp();
  iroh.fault(DELIBERATE, (pass, { body }) => (body.includes('"192.0.2.7"') ? answer(400)() : pass()));
  const list = (network) => Array.from({ length: 150 }, (_, index) => `${network}.${index}`).join(' ');
  const activeCase = await tab.inspectText(list('192.0.2'));
  await getVerdicts(activeCase);
  expect(activeCase.state.value.coverage.verdicts.unchecked).toMatchObject([{ value: '192.0.2.7' }]);
  iroh.requests.length = 0;
  await getVerdicts(await tab.inspectText(list('198.51.100')));
  expect(asked(DELIBERATE)).toHaveLength(6);
});

test('values that differ only in case are one row, and are asked about once', async () => {
  const { tab, asked } = await setUp();
  const text = `LOGIN.Example.net login.example.net ${'5A'.repeat(32)} A@Example.org a@example.org
    HTTPS://Example.COM/Path https://example.com/Path https://example.com/path`;
  const activeCase = await tab.inspectText(text);
  await getVerdicts(activeCase);
  expect(asked(DELIBERATE).flat().sort()).toEqual([
    '5a'.repeat(32),
    'a@example.org',
    'example.com',
    'example.org',
    'https://example.com/Path',
    'https://example.com/path',
    'login.example.net',
  ]);
  expect(answerIn(activeCase).headline).toBe('2 malicious among 7 observables');
});

describe('another Inspect', () => {
  test('of unchanged input asks IROH again, and keeps every answer even if that fails', async () => {
    const { tab, iroh } = await setUp();
    const activeCase = await investigate(tab, '203.0.113.9');
    const summary = summaryOf(activeCase);
    expect(await tab.inspectText(' 203.0.113.9\n')).toBe(activeCase);
    expect([summaryOf(activeCase), iroh.inspected().length]).toEqual([summary, 2]);
    iroh.fault(INSPECT, answer(403));
    await tab.inspectText('203.0.113.9');
    expect([answerIn(activeCase).headline, reachIn(activeCase).assets.length]).toEqual([
      '1 malicious among 1 observable. It reached 1 machine',
      1,
    ]);
  });

  test('of more input keeps the answers, and the new values are unchecked', async () => {
    const { tab } = await setUp();
    await investigate(tab, '203.0.113.9');
    await tab.inspectText('203.0.113.9 login.example.net');
    const activeCase = (await tab.reload()).activeCase.value;
    expect(answerIn(activeCase)).toMatchObject({
      headline: '1 malicious among 2 observables. It reached 1 machine',
      gaps: ['1 not checked yet.'],
    });
    expect(reachIn(activeCase).assets).not.toEqual([]);
  });

  test.each([
    ['fails', answer(403), () => {}, expect.stringContaining('HTTP 403')],
    ['is cancelled', () => new Promise(() => {}), (tab) => tab.activeCase.value.cancel('inspect'), undefined],
  ])('of changed input that %s leaves the results as they were', async (_, fault, act, failure) => {
    const { tab, iroh } = await setUp();
    const { record } = await investigate(tab, '203.0.113.9');
    const summary = summaryOf(tab.activeCase.value);
    iroh.fault(INSPECT, fault);
    tab.draft.setText('203.0.113.9 192.0.2.1');
    await tab.inspect();
    await act(tab);
    await vi.waitFor(() => expect(tab.activeCase.value.record).toBe(record), { timeout: 20_000 });
    expect([summaryOf(tab.activeCase.value), tab.inspectFailure.value]).toEqual([summary, failure]);
    const again = await tab.reload();
    expect([summaryOf(again.activeCase.value), again.changes.value.added.text]).toEqual([
      summary,
      '192.0.2.1',
    ]);
  });

  test('of other input shows nothing of the last, and stops storing it', async () => {
    const { tab } = await setUp();
    await investigate(tab, '203.0.113.9 192.0.2.9');
    const activeCase = await tab.inspectText('192.0.2.1');
    expect([answerIn(activeCase).headline, reachIn(activeCase).headline]).toEqual([
      'No verdicts yet',
      'Not checked yet.',
    ]);
    expect(JSON.stringify((await tab.inspectText('192.0.2.2')).record)).not.toContain('203.0.113.9');
  });
});
