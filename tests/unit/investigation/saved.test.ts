import { describe, expect, test, vi } from 'vitest';
import { sampleMail } from '../../../src/local/sandbox/sample-mail.ts';
import { logOf, mailWith } from '../../support/documents.ts';
import { answer, INSPECT } from '../../support/faults.ts';
import { answerIn, investigate, setUp, summaryOf, valuesOf } from '../../support/investigation.ts';

describe('nothing is lost', () => {
  test('a reload brings back results, verdicts and sightings with no request', async () => {
    const { tab, iroh } = await setUp();
    const summary = summaryOf(await investigate(tab, sampleMail(Date.now())));
    iroh.requests.length = 0;
    expect(summaryOf((await tab.reload()).activeCase.value)).toBe(summary);
    expect(iroh.requests).toEqual([]);
  });

  test('a run that was cut short comes back partial, and Retry sends only the rest', async () => {
    const { tab, iroh } = await setUp();
    iroh.fault(INSPECT, (pass, { body }) => (body.includes('host1000.') ? answer(403)() : pass()));
    await tab.inspectText(logOf(1500));
    const activeCase = (await tab.reload()).activeCase.value;
    expect(answerIn(activeCase).gaps).toContain('36% of the text is not inspected.');
    iroh.heal();
    iroh.requests.length = 0;
    await activeCase.resume('inspect');
    expect([activeCase.state.value.rows.length, iroh.inspected().length]).toEqual([1500, 1]);
  });

  test('a duplicated tab and its original each keep their own files and results', async () => {
    const { tab, records } = await setUp();
    await tab.open([new File(['192.0.2.1'], 'a.log')]);
    await tab.inspectText('');
    const copy = await tab.duplicate();
    await (await tab.duplicate()).newCase();
    const original = await tab.reload();
    expect([valuesOf(original), await original.preview()]).toEqual([['192.0.2.1'], '192.0.2.1']);
    await original.newCase();
    const again = await copy.reload();
    expect([valuesOf(again), await again.preview()]).toEqual([['192.0.2.1'], '192.0.2.1']);
    await again.newCase();
    await vi.waitFor(async () => expect(await records.names()).toEqual([]));
  });

  test('a file longer than one note comes back whole, and is removed whole', async () => {
    const { tab, records } = await setUp();
    await tab.open([new File([mailWith({ 'a.log': `${logOf(3000)}é😀` })], 'long.eml')]);
    const again = await tab.reload();
    expect(again.draft.files.value[0].document).toEqual(tab.draft.files.value[0].document);
    expect(await records.names()).toHaveLength(4);
    await again.newCase();
    expect(await records.names()).toEqual([]);
  });

  test('a file that was still being read at a reload is named, and keeps the answer incomplete', async () => {
    const { tab } = await setUp({ readDocument: () => new Promise(() => {}) });
    tab.open([new File(['192.0.2.2'], 'slow.log')]);
    await vi.waitFor(() => expect(tab.draft.files.value).toHaveLength(1));
    const again = await (await tab.reload()).reload();
    expect(again.draft.files.value).toMatchObject([
      { name: 'slow.log', problem: expect.stringContaining('still being read') },
    ]);
    expect(answerIn(await investigate(again, '192.0.2.1')).headline).toMatch(/incomplete$/);
  });

  test('until a new case is stored, a reload brings back the one before', async () => {
    const { tab, history } = await setUp();
    await investigate(tab, '203.0.113.9');
    const { write } = history;
    history.write = () => new Promise(() => {});
    tab.draft.setText('203.0.113.9 192.0.2.1');
    await tab.inspect();
    history.write = write;
    const again = await tab.reload();
    expect([answerIn(again.activeCase.value).headline, again.changes.value.added.text]).toEqual([
      '1 malicious among 1 observable. It reached 1 machine',
      '192.0.2.1',
    ]);
  });
});
