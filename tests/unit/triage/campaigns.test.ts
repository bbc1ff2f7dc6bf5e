import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { exportMails } from '../../../src/cases/report/mails-csv.ts';
import { campaignsOf, describeReasons } from '../../../src/triage/campaigns.ts';
import { scoreCampaigns, scoreOf } from '../../measure/campaign-score.ts';
import { COPIES, lure, madeUpMailbox, readingOfFiles, reportOf, UNRELATED } from '../../support/campaigns.ts';

const read = (mails, ownDomains) =>
  readingOfFiles(Object.fromEntries(mails.map((mail, index) => [`${index}.eml`, mail])), ownDomains);
const campaignsIn = async (mails, ownDomains) => campaignsOf((await read(mails, ownDomains)).triage);
const sizesIn = async (...given) => (await campaignsIn(...given)).map(({ mails }) => mails.length);

describe('copies are grouped', () => {
  test.each(Object.entries(COPIES))('%s', async (_, make) => {
    expect(await sizesIn([make(1), lure(4), make(2), make(3)])).toEqual([3]);
  });
});

describe('unrelated mails stay apart', () => {
  test.each(Object.entries(UNRELATED))('%s', async (_, make) => {
    expect(await sizesIn([1, 2, 3].map(make))).toEqual([]);
  });

  test('a colleague’s reports, where our domains are not known', async () => {
    expect(await sizesIn([reportOf(lure(1)), reportOf(lure(2))], [])).toEqual([]);
  });
});

test('in one mailbox, no kind disturbs another', async () => {
  const files = madeUpMailbox();
  const { triage } = await readingOfFiles(Object.fromEntries(files.map((one) => [one.name, one.content])));
  const truths = new Map(files.map(({ name, truth }) => [name, truth]));
  expect(scoreCampaigns(triage.mails, campaignsOf(triage), truths)).toMatchObject({
    pairPrecision: 1,
    pairRecall: 1,
  });
});

test('the measure counts wrong and missed pairs', () => {
  const items = ['ax', 'ax', 'bx', 'by', 'by', 'by'].map(([truth, found]) => ({ truth, found }));
  expect(scoreOf(items)).toMatchObject({ pairPrecision: 4 / 6, pairRecall: 4 / 7 });
});

/** Each mail shares a link with one neighbour, and an attachment with the other. */
const chained = (seed) =>
  lure(seed, {
    links: [`https://site${Math.floor(seed / 2)}.example/login`],
    files: { 'a.js': `// Sample ${Math.ceil(seed / 2)}` },
  });

test('a mail can join a campaign by another tie, but a chain does not merge everything', async () => {
  expect(await sizesIn([2, 3, 4].map(chained))).toEqual([3]);
  const sizes = await sizesIn(Array.from({ length: 30 }, (_, seed) => chained(seed)));
  expect(Math.max(...sizes)).toBeLessThanOrEqual(4);
});

test('a campaign says why, and who got it', async () => {
  const copy = (seed, files) => lure(seed, { links: [`https://one.example/login/a${seed}b${seed}`], files });
  const script = { 'a.js': '// A sample.' };
  const [campaign] = await campaignsIn([copy(1, script), reportOf(copy(2, script)), copy(3)]);
  expect(describeReasons(campaign, String)).toEqual([
    'Same link: one.example/login/…',
    'Same attachment: a.js (2 of 3)',
  ]);
  expect(campaign.people).toEqual([
    { address: 'colleague@corp.example', hasReported: true },
    ...[1, 2, 3].map((seed) => ({ address: `user${seed}@corp.example`, hasReported: false })),
  ]);
});

test('the mails’ CSV ends with each mail’s resolution and campaign', async () => {
  const [one, other] = [COPIES['one link'], COPIES['a token in the query']];
  const reading = await read([one(1), other(2), lure(3), one(4), other(5)]);
  const firstId = reading.mails[0].mail.location.partId;
  const { content } = exportMails(reading, (mailId) => (mailId === firstId ? 'Spam' : 'Open'));
  const { data, meta } = Papa.parse(content.trim(), { header: true });
  expect(meta.fields.slice(-2)).toEqual(['resolution', 'campaign']);
  expect(data.map(({ file, resolution, campaign }) => [file, resolution, campaign]).sort()).toEqual([
    ['0.eml', 'Spam', '1'],
    ['1.eml', 'Open', '2'],
    ['2.eml', 'Open', ''],
    ['3.eml', 'Open', '1'],
    ['4.eml', 'Open', '2'],
  ]);
});
