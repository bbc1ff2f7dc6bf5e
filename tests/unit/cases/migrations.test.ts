import { describe, expect, test } from 'vitest';
import { catalogOf } from '../../../src/cases/catalog.ts';
import { describeUnread } from '../../../src/cases/input.ts';
import { isOfEarlierRelease } from '../../../src/cases/records.ts';
import { RELEASES } from '../../releases/load.ts';
import { answerIn, openInvestigation, setUp, summaryOf } from '../../support/investigation.ts';
import { memoryRecords } from '../../support/memory.ts';
import { pathsOf } from '../../support/reading.ts';

async function openProfile({ draft, records: stored }) {
  const records = memoryRecords(stored);
  const items = new Map([['draft c', JSON.stringify({ ...draft, owner: 's' })]]);
  const history = memoryRecords();
  return {
    records,
    history,
    tab: await openInvestigation({ records, history }, { items, tabId: draft.tab }),
  };
}

describe.each(['91d09bd', 'a94d64e'])('the run that %s stored', (commit) => {
  const profile = RELEASES[commit];
  const stored = Object.values(profile.records);
  const { input } = stored.find(({ kind }) => kind === 'input');

  test('becomes a case with the same text, hashes, mails and warnings', async () => {
    const { tab } = await openProfile(profile);
    const state = tab.activeCase.value.state.value;
    expect(state.input.corpus.text).toBe(stored.find(({ kind }) => kind === 'text').text);
    expect(state.input.corpus.hashes.map(({ sha256 }) => sha256).sort()).toEqual(
      input.corpus.hashes.map(({ sha256 }) => sha256).sort(),
    );
    expect(state.input.unread.map(describeUnread).sort()).toEqual(input.warnings.toSorted());
    const filesOf = ({ attachments }) => attachments.map(({ name, size, sha256 }) => [name, size, sha256]);
    expect(state.mails.map(({ mail }) => [mail.location.path, filesOf(mail)])).toEqual(
      input.mails.map((mail) => [mail.place, filesOf(mail)]),
    );
    expect(tab.changes.value).toBeUndefined();
  });

  test('is stored once, in today’s format, and says the same after a reload', async () => {
    const { tab, records } = await openProfile(profile);
    const summary = summaryOf(tab.activeCase.value);
    expect(summaryOf((await tab.reload()).activeCase.value)).toBe(summary);
    expect((await records.names()).filter((name) => name in profile.records)).toEqual([]);
  });

  test('stays as it is while storage refuses the case', async () => {
    const write = () => Promise.reject(new Error('full'));
    const [records, history] = [profile.records, {}].map((stored) => ({ ...memoryRecords(stored), write }));
    const items = new Map([['draft c', JSON.stringify({ ...profile.draft, owner: 's' })]]);
    const tab = await openInvestigation({ records, history }, { items, tabId: profile.draft.tab });
    expect(summaryOf((await tab.reload()).activeCase.value)).toBe(summaryOf(tab.activeCase.value));
  });
});

describe.each(['5710bf1', 'f066f46'])('the case that %s stored', (commit) => {
  const profile = RELEASES[commit];

  test('moves into the history once, with its time, its events and its previews', async () => {
    const { tab, records, history } = await openProfile(profile);
    const { record } = (await (await tab.reload()).reload()).activeCase.value;
    const stored = Object.entries(profile.records);
    const previewsIn = (value) => JSON.stringify(value).match(/"preview":/g)?.length;
    expect(record.createdAt).toBe(profile.records[profile.draft.run].createdAt);
    expect(record.events).toEqual(
      stored.flatMap(([name, events]) => (name.includes(' events ') ? events : [])),
    );
    expect(previewsIn(record.sources)).toBe(previewsIn(profile.records[`${profile.draft.run} sources`]));
    expect((await catalogOf(history).entries()).size).toBe(1);
    expect((await records.names()).filter(isOfEarlierRelease)).toEqual([]);
  });
});

test('the mails of a94d64e keep their warning signs, their wrapper and their roles', async () => {
  const { tab } = await openProfile(RELEASES.a94d64e);
  const { mails, rows } = tab.activeCase.value.state.value;
  expect(answerIn(tab.activeCase.value).headline).toMatch(/\. Likely phishing or spam/);
  expect(mails.flatMap(({ signs }) => signs).length).toBeGreaterThanOrEqual(7);
  expect(mails.at(-1).mail.isWrapper).toBe(true);
  expect(rows.find(({ value }) => value === '198.51.100.7').role).toBe('origin');
});

test('the mails that a limit left out of a stored mailbox are counted', async () => {
  const warning =
    'Not read, being over the limit of 1,000 members: mail 1001, mail 1002, mail 1003 and 1,197 more. Open what you need on its own.';
  const { records, sessionId: owner, open } = await setUp();
  const id = `file ${Date.now()} a`;
  await records.write(id, {
    outline: { label: 'a.mbox', text: '', warnings: [warning], children: [] },
    lengths: [0],
  });
  const draft = { version: 1, owner, text: '', files: [{ id, name: 'a.mbox', size: 9 }], tab: 'first' };
  const tab = await open(new Map([['draft c', JSON.stringify(draft)]]));
  expect(answerIn(await tab.inspectText('192.0.2.1')).gaps).toContain(
    '1,200 mails not read, being over a limit.',
  );
});

test('a draft and file of release 0.1 open, the file as one part', async () => {
  const { records, sessionId: owner, open } = await setUp();
  const id = `file ${Date.now()} a`;
  await records.write(id, { text: '192.0.2.2', warnings: ['A warning.'], textBytes: 9 });
  const draft = { version: 1, owner, text: '192.0.2.1', files: [{ id, name: 'old.pdf', size: 99 }] };
  const tab = await open(new Map([['draft c', JSON.stringify(draft)]]));
  const activeCase = await tab.inspectText(tab.draft.text.value);
  expect(activeCase.state.value.rows.map(pathsOf)).toEqual([['Pasted text'], ['old.pdf']]);
  expect(activeCase.state.value.input.unread.map(describeUnread)).toEqual(['old.pdf: A warning.']);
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
    const { records, sessionId: owner, open } = await setUp();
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
    await records.write(`${id} 000000`, { kind: 'input', input, length: 0 });
    const children = [{ label: 'a.pdf.exe', text: '', warnings: [], children: [], file: attachments[0] }];
    await records.write(file, {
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
    const summary = summaryOf(kind === 'file' ? await tab.inspectText('192.0.2.1') : tab.activeCase.value);
    expect(summary).toMatch(
      /SPF pass, DKIM not recorded, DMARC fail\. From the topmost header.*Who wrote it was not stored/,
    );
    expect(summary).toMatch(/hides its type.*leads to `example\[\.\]net`.*Relay 1: `a\[\.\]example/s);
    expect(summary).not.toMatch(/receiving server|origin[: ]|claimed|To:/i);
    expect(tab.changes.value).toBeUndefined();
  });
});
