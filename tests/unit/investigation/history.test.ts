import { describe, expect, test, vi } from 'vitest';
import { catalogOf, titleOf } from '../../../src/cases/catalog.ts';
import { noteFor, toNoted, toResolved } from '../../../src/cases/decisions.ts';
import { searchCases, toCasesCsv } from '../../../src/cases/report/case-list.ts';
import { resolutionsIn } from '../../../src/cases/report/decision.ts';
import { removeCase } from '../../../src/cases/repository.ts';
import { lure } from '../../support/cases.ts';
import { logOf } from '../../support/documents.ts';
import { DELIBERATE, INSPECT, OBSERVE } from '../../support/faults.ts';
import { answerIn, investigate, setUp, summaryOf, valuesOf } from '../../support/investigation.ts';

const entriesIn = async (history) => [...(await catalogOf(history).entries()).values()];
const expectTitles = (history, titles) =>
  vi.waitFor(async () => expect((await entriesIn(history)).map(titleOf)).toEqual(titles), 10_000);
const write = ({ decide, decisions }, editor, text) => decide(toNoted(decisions.value, editor, text));
const file = (subject, more) => new File([lure({ subject, ...more })], `${subject}.eml`);

test('no way to the next input deletes a case, and each opens whole in another tab with no request', async () => {
  const { tab, open, history, iroh } = await setUp();
  await tab.open([file('First')]);
  const first = await investigate(tab, '203.0.113.9');
  await tab.open([file('Second')]);
  await tab.inspectOnlyNew();
  await tab.newCase();
  await tab.inspectText('192.0.2.1');
  await tab.inspectText('192.0.2.2');
  await expectTitles(history, ['First', 'Second', '192.0.2.1', '192.0.2.2']);

  iroh.requests.length = 0;
  const other = await open(new Map(), 'second');
  await other.openCase(first.record.id);
  const again = await other.reload();
  expect(summaryOf(again.activeCase.value)).toBe(summaryOf(first));
  expect(again.draft.files.value[0].document.preview.source).toContain('open it');
  expect([again.draft.text.value, again.changes.value, iroh.requests]).toEqual([
    '203.0.113.9',
    undefined,
    [],
  ]);
});

test('cases that begin in the same millisecond are listed in their order', async () => {
  const { tab, history } = await setUp();
  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now());
  const texts = ['192.0.2.1', '192.0.2.2', '192.0.2.3', '192.0.2.4', '192.0.2.5'];
  for (const text of texts) await tab.inspectText(text);
  clock.mockRestore();
  await expectTitles(history, texts);
});

test('opening a case keeps what was typed or dropped and not inspected', async () => {
  const { tab } = await setUp();
  const { record } = await tab.inspectText('192.0.2.1');
  await tab.inspectText('192.0.2.2');
  tab.draft.setText('192.0.2.2 192.0.2.3');
  await tab.open([file('Waiting')]);
  await tab.openCase(record.id);
  const again = await tab.reload();
  expect(valuesOf(again)).toEqual(['192.0.2.1']);
  expect(again.changes.value.added).toMatchObject({
    text: '192.0.2.3',
    files: [{ document: { label: 'Waiting.eml' } }],
  });
});

test('a case that is not stored is named as such, and the page stays', async () => {
  const { tab } = await setUp();
  await tab.inspectText('192.0.2.1');
  await expect(tab.openCase('case 1 unknown')).rejects.toThrow(/not stored/);
  expect(valuesOf(tab)).toEqual(['192.0.2.1']);
});

test('the note goes along when input is added, and not to other input', async () => {
  const { tab } = await setUp();
  write(await tab.inspectText('192.0.2.1'), 'a', 'my note');
  expect(noteFor((await tab.inspectText('192.0.2.1 192.0.2.2')).decisions.value).text).toBe('my note');
  expect(noteFor((await tab.inspectText('192.0.2.3')).decisions.value)).toBeUndefined();
});

test('a mail that is added to a queue is open, and the others keep their decisions', async () => {
  const { tab } = await setUp();
  await tab.open([file('First'), file('Second')]);
  const { decide, decisions, state } = await tab.inspectText('');
  const second = [state.value.mails[1].mail.location.partId];
  decide(toResolved(decisions.value, 'Malicious', second));
  decide(toNoted(decisions.value, 'a', 'Purged', second));
  decide(toResolved(decisions.value, 'Spam'));
  await tab.open([file('Third')]);
  await tab.inspectText('');
  const next = (await tab.reload()).activeCase.value;
  expect(resolutionsIn(next.state.value, next.decisions.value)).toEqual(['Spam', 'Malicious', 'Open']);
  expect(summaryOf(next)).toContain('Note on `Second[.]eml`: `Purged`');
});

describe('two tabs on one case', () => {
  test('lose neither’s answers, resolution or note, in the case or in the list', async () => {
    const { tab, history } = await setUp();
    const here = await tab.inspectText('203.0.113.9');
    const there = (await tab.duplicate()).activeCase.value;
    write(here, 'a', 'from here');
    write(there, 'b', 'from there');
    there.decide(toResolved(there.decisions.value, 'Malicious'));
    await here.ask('verdicts', here.state.value.rows);
    await Promise.all([here.refresh(), there.refresh()]);
    const summary = summaryOf((await tab.reload()).activeCase.value);
    expect(summary).toMatch(/1 malicious.*Resolution: Malicious.*from here.*from there/s);
    expect(summaryOf(there)).toBe(summary);
    await vi.waitFor(async () =>
      expect(await entriesIn(history)).toMatchObject([
        { resolutions: ['Malicious'], verdicts: ['Malicious'], notes: { length: 2 } },
      ]),
    );
  });

  test('both let go of it when it is deleted', async () => {
    const { tab, history } = await setUp();
    await tab.open([file('First')]);
    const activeCase = await tab.inspectText('192.0.2.1');
    await removeCase(history, activeCase.record.id);
    write(activeCase, 'a', 'too late');
    await vi.waitFor(() => expect([tab.activeCase.value, tab.wasDeleted.value]).toEqual([undefined, true]));
    expect([tab.draft.text.value, tab.draft.files.value, await history.names()]).toEqual(['', [], []]);
  });
});

describe('a drop that is checked at once', () => {
  const LINK = { link: 'https://login.example.net/Reset?id=42' };

  test('gets verdicts and sightings, and sends neither what is held back nor the text in the box', async () => {
    const { tab, iroh } = await setUp();
    tab.draft.setText('half.typed.example');
    await tab.checkAtOnce([file('First', LINK)]);
    await vi.waitFor(
      () => expect(answerIn(tab.activeCase.value).headline).toMatch(/malicious.*It reached/),
      10_000,
    );
    const bodiesTo = (path) =>
      iroh
        .sent(path)
        .map(({ body }) => body)
        .join();
    expect(bodiesTo(DELIBERATE) + bodiesTo(OBSERVE)).not.toContain('corp.example');
    expect(bodiesTo(INSPECT)).not.toContain('half.typed');
    expect(tab.changes.value.added).toEqual({ text: 'half.typed.example', files: [] });
  });

  test('is finished even if the next drop has taken its place', async () => {
    const { tab, iroh, history } = await setUp();
    const { release } = iroh.hold(INSPECT);
    await Promise.all([tab.checkAtOnce([file('First', LINK)]), tab.checkAtOnce([file('Second')])]);
    release();
    await vi.waitFor(
      async () =>
        expect((await entriesIn(history)).map(({ sightingCheck }) => sightingCheck)).toEqual([
          'complete',
          'complete',
        ]),
      10_000,
    );
    expect([tab.draft.files.value.length, tab.changes.value]).toEqual([1, undefined]);
  });

  test('still asks before many requests', async () => {
    const { tab, asked } = await setUp();
    const links = Array.from({ length: 30 }, (_, number) => `https://host${number}.example/`);
    await tab.checkAtOnce([file('Many', { link: links.join('">a</a><a href="') })]);
    await vi.waitFor(
      () => expect(tab.activeCase.value.state.value.stops.sightings?.reason).toBe('needs approval'),
      10_000,
    );
    expect(asked(OBSERVE)).toEqual([]);
  });

  test('asks the modules nothing that the scopes do not allow, and makes no case of a refused file', async () => {
    const { tab, asked, history } = await setUp({ mayAsk: () => false });
    await tab.checkAtOnce([{ name: 'folder', size: 0, arrayBuffer: () => Promise.reject(new Error()) }]);
    expect(tab.activeCase.value).toBeUndefined();
    await tab.checkAtOnce([new File([logOf(2)], 'a.log')]);
    await vi.waitFor(async () => expect((await catalogOf(history).values()).size).toBe(1));
    expect(asked(DELIBERATE)).toEqual([]);
  });
});

test('the list is searched by title, note and value, defanged or not, and exported as text', async () => {
  const { tab, history } = await setUp();
  write(
    await tab.inspectText(lure({ subject: '=Payslip', link: 'https://pay.example/Slip' })),
    'a',
    'Blocked bad[.]example',
  );
  await investigate(tab, '203.0.113.9');
  await vi.waitFor(async () => expect((await entriesIn(history))[1]?.sightingCheck).toBe('complete'));
  const [entries, values] = [await entriesIn(history), await catalogOf(history).values()];
  const found = (search) => searchCases(entries, values, search).map(titleOf);
  for (const search of [
    'PAYSLIP',
    'hxxps://pay[.]example/slip',
    'bad.example',
    'bad[.]example blocked',
    'a[@]one.example',
  ])
    expect(found(search), search).toEqual(['=Payslip']);
  expect([found('203.0.113[.]9'), found('laptop'), found('payslip 203')]).toEqual([
    ['203.0.113.9'],
    ['203.0.113.9'],
    [],
  ]);
  expect(toCasesCsv(entries, () => 'address').split('\r\n')).toEqual([
    expect.stringMatching(/^\ufefftime,title,assessment,verdict,reached,resolution,note,/),
    expect.stringMatching(/UTC",'=Payslip,\w+,"Not checked","Not checked",Open,"Blocked bad\[\.\]example",/),
    expect.stringMatching(/,203\.0\.113\.9,,Malicious,"1 machine",Open,/),
    '',
  ]);
});
