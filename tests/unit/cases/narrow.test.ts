import { describe, expect, test } from 'vitest';
import { withCoverage } from '../../../src/cases/coverage.ts';
import { narrowTo } from '../../../src/cases/narrow.ts';
import { createReducer } from '../../../src/cases/reducer.ts';
import { answerOf } from '../../../src/cases/report/answer.ts';
import { mailSections } from '../../../src/cases/report/mail-sections.ts';
import { reachOf } from '../../../src/cases/report/reach.ts';
import { readingAnswerOf } from '../../../src/cases/report/reading-report.ts';
import { toSummary } from '../../../src/cases/report/summary.ts';
import { narrowedCase } from '../../../src/investigation/narrowed-case.ts';
import { excerptAround } from '../../../src/text/excerpt.ts';
import { mailbox } from '../../support/assessed-mails.ts';
import { lure, readingOfFiles, reportOf } from '../../support/campaigns.ts';
import { mailWith, sha256 } from '../../support/documents.ts';
import { findSightings, getVerdicts, settled, setUp } from '../../support/investigation.ts';

const SCRIPT = '// A sample.';
const CUT_OFF_ZIP = Buffer.from('PK\x03\x04 a sample');

const FILES = {
  'first.eml': lure(1, {
    text: 'Only the first says 203.0.113.9 and names both.example.net',
    links: ['https://first.example.net/a'],
    files: { 'first.js': SCRIPT, 'first.zip': CUT_OFF_ZIP },
  }),
  'second.eml': reportOf(
    lure(2, { links: ['https://both.example.net/login'], files: { 'second.js': SCRIPT } }),
  ),
  'third.eml': mailWith({ 'inner.eml': lure(3) }),
};

async function inspected(files) {
  const { tab, asked } = await setUp();
  await tab.open(Object.entries(files).map(([name, content]) => new File([content], name)));
  await tab.inspect();
  const activeCase = tab.activeCase.value;
  await settled(activeCase);
  return { activeCase, asked };
}

const idsIn = ({ mails }, name) =>
  mails
    .filter(({ mail }) => !mail.isWrapper && mail.location.path.startsWith(name))
    .map(({ mail }) => mail.location.partId);

const only = (state, name) => narrowTo(state, idsIn(state, name));

const shownOf = ({ rows, input, verdicts }) =>
  rows
    .map(({ key, role, locations, located, offset, value }) => ({
      key,
      role,
      paths: locations.map(({ path }) => path).sort(),
      verdict: verdicts.get(key)?.verdict,
      context: located && excerptAround(input.corpus, offset, offset + value.length),
    }))
    .sort((one, other) => one.key.localeCompare(other.key));

describe('a narrowed case', () => {
  test.each(Object.keys(FILES))('has the rows and the answer that %s has alone', async (name) => {
    const [whole, alone] = [await inspected(FILES), await inspected({ [name]: FILES[name] })];
    for (const { activeCase } of [whole, alone]) await getVerdicts(activeCase);
    const narrowed = only(whole.activeCase.state.value, name);
    const expected = alone.activeCase.state.value;
    expect(shownOf(narrowed)).toEqual(shownOf(expected));
    const { headline, sources, gaps, limits } = answerOf(expected);
    expect(answerOf(narrowed)).toMatchObject({ headline, sources, gaps, limits });
  });

  test('says nothing of the other mails in its summary', async () => {
    const { activeCase } = await inspected(FILES);
    await getVerdicts(activeCase);
    await findSightings(activeCase);
    const narrowed = only(activeCase.state.value, 'second.eml');
    const summary = toSummary(narrowed, { mails: mailSections(narrowed) });
    for (const words of ['second[.]js', sha256(SCRIPT), 'colleague']) expect(summary).toContain(words);
    expect(summary).not.toMatch(/first\[|third|203\[?\.\]?0/);
  });

  test('asks about its own rows, and leaves the other mails unasked', async () => {
    const { activeCase } = await inspected({ 'a.eml': FILES['first.eml'], 'b.eml': mailWith({}) });
    const chosen = narrowedCase(activeCase, idsIn(activeCase.state.value, 'a.eml'));
    await getVerdicts(chosen);
    await findSightings(chosen);
    expect(chosen.state.value.coverage.verdicts.isComplete).toBe(true);
    expect(reachOf(chosen.state.value).wasSearched).toBe(true);
    const other = only(activeCase.state.value, 'b.eml');
    expect(answerOf(other).gaps).toEqual(['No module has been asked for a verdict yet.']);
    expect(reachOf(other).wasSearched).toBe(false);
  });

  test('lacks only the text and the answers that are its own', async () => {
    const { input, triage } = await readingOfFiles({ 'a.eml': lure(1), 'b.eml': lure(2) });
    const reducer = createReducer({ createdAt: 0, input, triage, ownDomains: [] });
    const end = input.corpus.spans.find(({ location }) => location.path.startsWith('b.eml')).start;
    const sender = { type: 'email', value: triage.mails[1].mail.from[0].address };
    reducer.apply({ kind: 'inspected', start: 0, end, observables: [] });
    reducer.apply({ kind: 'planned', question: 'verdicts', values: [sender] });
    reducer.apply({ kind: 'stopped', question: 'verdicts', stop: { reason: 'cancelled' } });
    const [first, second] = ['a.eml', 'b.eml'].map((name) => only(withCoverage(reducer.state()), name));
    expect(first.coverage.input).toMatchObject({ uninspected: 0, isComplete: true });
    expect(first.coverage.unfinished).toEqual({});
    expect(second.coverage.input).toMatchObject({ uninspected: 1, isComplete: false });
    expect(second.coverage.unfinished).toMatchObject({
      inspect: { share: 0 },
      verdicts: { share: 0, stop: { reason: 'cancelled' } },
    });
  });

  test('of a reading keeps its own unread parts, and has no text that is due', async () => {
    const reading = await readingOfFiles({ 'a.mbox': mailbox([FILES['first.eml'], lure(2)]) });
    const [first, second] = idsIn(reading, 'a.mbox').map((id) => readingAnswerOf(narrowTo(reading, [id])));
    expect(first).toMatchObject({ sources: 'a.mbox', gaps: ['1 part not read in full.'] });
    expect(second).toMatchObject({ sources: 'a.mbox', gaps: [] });
  });

  test('says each sign of a campaign once', async () => {
    const copies = [1, 2, 3].map((seed) => lure(seed, { files: seed > 1 ? { 'a.pdf.js': SCRIPT } : {} }));
    const reading = await readingOfFiles({ 'a.mbox': mailbox(copies) });
    const { signs, folded } = answerOf(only(reading, 'a.mbox')).mail;
    const all = [...signs, ...(folded?.signs ?? [])];
    expect(all.filter((text) => text.includes('DMARC'))).toHaveLength(1);
    expect(all).toContainEqual(expect.stringMatching(/a\.pdf\.js.*\(in 2 of 3 mails\)$/));
  });
});
