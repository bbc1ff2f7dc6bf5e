import { describe, expect, test, vi } from 'vitest';
import { answerOf } from '../../src/investigation/answer.ts';
import { toSummary } from '../../src/investigation/summary.ts';
import { sampleMail } from '../../src/local/sandbox/sample-mail.ts';
import { logOf, mailWith } from '../support/documents.ts';
import { answer, DELIBERATE, INSPECT, OBSERVE, rewrite } from '../support/faults.ts';
import { done, investigate, setUp, valuesOf } from '../support/investigation.ts';
import { FROM_COLLEAGUE, PHISH } from '../support/mails.ts';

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

describe('the summary', () => {
  test('has the sources, the mail’s facts, bad values, machines and gaps', async () => {
    const { tab } = await setUp();
    await tab.open([new File([sampleMail(Date.now())], 'phish.eml')]);
    const summary = toSummary(await investigate(tab, ''));
    for (const line of [
      /`phish\[\.\]eml`: .*SHA-256 `[\da-f]{64}`/,
      /SPF softfail, DKIM none, DMARC fail/,
      /Malicious: `hxxps:\/\/login\[\.\]example\[\.\]net\/Reset\?id=42` \(`Sample Reputation/,
      /`sample-laptop-07`: .*first \d{4}-\d\d-\d\d \d\d:\d\d:\d\d UTC/,
      /not checked for verdicts, \d of them held back/,
    ])
      expect(summary).toMatch(line);
  });

  test('leads with the reported mail and its signs, and has what a message trace needs', async () => {
    const { tab } = await setUp();
    await tab.open([new File([mailWith({ 'in.eml': PHISH }, { headers: FROM_COLLEAGUE })], 'report.eml')]);
    const [lead, , reported, , wrapper] = toSummary(await tab.inspectText('')).split('\n## ');
    expect(lead).toMatch(/2 warning signs.*DMARC failed for `example\[\.\]org`.*A link shows `www/s);
    expect(reported).toMatch(
      /in\[\.\]eml.*To: .*colleague.*Cc: .*other.*Message-ID: `‹1234.*DMARC fail\. As the receiving.*Origin: /s,
    );
    expect(reported).toContain('target: `hxxps://login[.]example[.]net/a`');
    expect(wrapper).toMatch(/Ours: .*These results are the reporter’s/s);
  });

  test('lets no text from a file or a module become a link or markup', async () => {
    const { tab, iroh } = await setUp();
    const hostile = '` [a](HTTPS://a.example.com) <img src=x> www.example.com';
    const beginnings = [
      'Subject:',
      'To:',
      'Message-ID:',
      'Received: from',
      'Authentication-Results: <img>; spf=<img>; dkim=pass',
    ];
    iroh.fault(
      DELIBERATE,
      rewrite(({ data }) => ({ data, errors: [{ module: `${hostile}\n# Title`, type: 'fatal' }] })),
    );
    const summary = toSummary(
      await investigate(
        tab,
        mailWith(
          {},
          { headers: [...beginnings.map((name) => `${name} ${hostile}`), 'From: a@example.org'].join('\n') },
        ),
      ),
    );
    expect(summary).not.toMatch(/https?:|\]\(|<|www\.|^# Title/im);
    expect(summary.replace(/`[^`\n]*`/g, '')).not.toMatch(/img|Title|`/);
  });
});
