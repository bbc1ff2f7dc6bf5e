import { describe, expect, test, vi } from 'vitest';
import { answerOf } from '../../../src/cases/report/answer.ts';
import { toSummary } from '../../../src/cases/report/summary.ts';
import { sampleMail } from '../../../src/local/sandbox/sample-mail.ts';
import { logOf, mailWith } from '../../support/documents.ts';
import { answer, INSPECT } from '../../support/faults.ts';
import { done, investigate, setUp, valuesOf } from '../../support/investigation.ts';

describe('nothing is lost', () => {
  test('a reload brings back results, verdicts and sightings with no request', async () => {
    const { tab, iroh } = await setUp();
    const summary = toSummary(await investigate(tab, sampleMail(Date.now())));
    iroh.requests.length = 0;
    expect(toSummary((await tab.reload()).run.value)).toBe(summary);
    expect(iroh.requests).toEqual([]);
  });

  test('a run that was cut short comes back partial, and Retry sends only the rest', async () => {
    const { tab, iroh } = await setUp();
    iroh.fault(INSPECT, (pass, { body }) => (body.includes('host1000.') ? answer(403)() : pass()));
    tab.draft.setText(logOf(1500));
    await tab.inspect();
    await vi.waitFor(() => expect(tab.run.value.tasks.inspect.value.progress.value.phase).toBe('stopped'), {
      timeout: 20_000,
    });
    const run = (await tab.reload()).run.value;
    expect(answerOf(run).gaps).toContain('36% of the text is not inspected.');
    iroh.heal();
    iroh.requests.length = 0;
    run.tasks.inspect.value.resume();
    await done(run.tasks.inspect);
    expect([run.findings.value.length, iroh.inspected().length]).toEqual([1500, 1]);
  });

  test('a duplicated tab and its original each keep their own files and results', async () => {
    const { tab, notes } = await setUp();
    await tab.open([new File(['192.0.2.1'], 'a.log')]);
    await tab.inspectText('');
    const copy = await tab.duplicate();
    await (await tab.duplicate()).clear();
    const original = await tab.reload();
    expect([valuesOf(original), await original.preview()]).toEqual([['192.0.2.1'], '192.0.2.1']);
    await original.clear();
    const again = await copy.reload();
    expect([valuesOf(again), await again.preview()]).toEqual([['192.0.2.1'], '192.0.2.1']);
    await again.clear();
    await vi.waitFor(async () => expect(await notes.names()).toEqual([]));
  });

  test('a file longer than one note comes back whole, and is removed whole', async () => {
    const { tab, notes } = await setUp();
    await tab.open([new File([mailWith({ 'a.log': `${logOf(3000)}é😀` })], 'long.eml')]);
    const again = await tab.reload();
    expect(again.draft.sources.value[0].document).toEqual(tab.draft.sources.value[0].document);
    expect(await notes.names()).toHaveLength(3);
    await again.clear();
    expect(await notes.names()).toEqual([]);
  });

  test('a draft and file of release 0.1 open, the file as one part', async () => {
    const { notes, owner, open } = await setUp();
    const id = `file ${Date.now()} a`;
    await notes.write(id, { text: '192.0.2.2', warnings: ['A warning.'], textBytes: 9 });
    const draft = { version: 1, owner, text: '192.0.2.1', files: [{ id, name: 'old.pdf', size: 99 }] };
    const tab = await open(new Map([['draft c', JSON.stringify(draft)]]));
    const run = await tab.inspectText(tab.draft.text.value);
    expect(run.findings.value.map(({ places }) => places)).toEqual([['Pasted text'], ['old.pdf']]);
    expect(run.input.warnings).toEqual(['old.pdf: A warning.']);
  });
});

describe('a mail that release 0.2.0 stored', () => {
  const mail = {
    subject: 'Old',
    from: [{ address: 'a@example.org' }],
    replyTo: [],
    returnPath: [],
    authentication: { server: 'mx.example.com', spf: ['pass'], dkim: [], dmarc: ['fail'] },
    relays: [{ from: 'a.example.net (192.0.2.1)', by: 'mx.example.com' }],
    misleadingLinks: [{ shownHost: 'example.org', target: 'https://example.net/a' }],
  };

  test.each(['results', 'file'])('opens among its %s, and claims no more than was stored', async (kind) => {
    const { notes, owner, open } = await setUp();
    const [file, id] = ['file', 'run'].map((name) => `${name} ${Date.now()} a`);
    const attachments = [{ name: 'a.pdf.exe', size: 1, sha256: 'a'.repeat(64), listed: true }];
    const corpus = { text: '', spans: [], marks: [], hashes: [] };
    const input = {
      corpus,
      sources: [{ name: 'old.eml' }],
      mails: [{ ...mail, place: 'old.eml', attachments }],
      warnings: [],
      startedAt: 1,
    };
    await notes.write(`${id} 000000`, { kind: 'input', input, length: 0 });
    const children = [{ label: 'a.pdf.exe', text: '', warnings: [], children: [], file: attachments[0] }];
    await notes.write(file, {
      outline: { label: 'old.eml', text: '', warnings: [], children, mail },
      lengths: [0, 0],
      textBytes: 0,
    });
    const draft = {
      version: 1,
      owner,
      text: '',
      files: [{ id: file, name: 'old.eml', size: 9 }],
      run: id,
      tab: 'first',
    };
    const tab = await open(new Map([['draft c', JSON.stringify(draft)]]));
    const summary = toSummary(kind === 'file' ? await tab.inspectText('192.0.2.1') : tab.run.value);
    expect(summary).toMatch(
      /SPF pass, DKIM not recorded, DMARC fail\. From the topmost header.*Who wrote it was not stored/,
    );
    expect(summary).toMatch(/hides its type.*leads to `example\[\.\]net`.*Relay 1: `a\[\.\]example/s);
    expect(summary).not.toMatch(/receiving server|origin[: ]|claimed|To:/i);
    expect(tab.run.value.changes.value).toBeUndefined();
  });
});
