import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { exportMails } from '../../../src/cases/report/mails-csv.ts';
import { readingAnswerOf, toReadingSummary } from '../../../src/cases/report/reading-report.ts';
import { createMailReader } from '../../../src/investigation/mail-reader.ts';
import { unlessAborted } from '../../../src/iroh/retry.ts';
import { createContents } from '../../../src/triage/contents.ts';
import {
  forwardedInline,
  HONEST,
  LIKELY,
  mailbox,
  mailOf,
  POSSIBLE,
  reported,
  SCRIPT,
} from '../../support/assessed-mails.ts';
import { lockedZip, sha256, zip } from '../../support/documents.ts';
import { readHere } from '../../support/investigation.ts';

const asFiles = (files) => Object.entries(files).map(([name, content]) => new File([content], name));

async function read(files, ownDomains = ['corp.example']) {
  const reader = createMailReader(readHere, ownDomains);
  await reader.open(asFiles(files));
  return reader;
}

const readingOf = async (files) => (await read(files)).reading.value;
const headlineOf = ({ reading }) => readingAnswerOf(reading.value).headline;
const rowsOf = (reading) => Papa.parse(exportMails(reading).content.trim(), { header: true }).data;

describe('the reader', () => {
  test('gives the assessment, links and hashes, and claims no check by IROH', async () => {
    const summary = toReadingSummary(await readingOf({ 'a.eml': LIKELY }));
    for (const words of [
      'Likely phishing or spam.',
      'No module was asked',
      'link `hxxps://files[.]example[.]net/guide?id=7`',
      sha256(SCRIPT),
      sha256(LIKELY),
    ])
      expect(summary).toContain(words);
    expect(summary).not.toMatch(/https?:|observable|not inspected|## Sightings/);
  });

  test('follows what is added and removed', async () => {
    const reader = await read({ 'a.eml': POSSIBLE });
    await reader.open([LIKELY]);
    expect(headlineOf(reader)).toMatch(/^Likely phishing or spam: 1 of 2 mails/);
    await reader.remove(reader.files.value[1].id);
    expect(headlineOf(reader)).toBe('Possibly phishing or spam');
    await reader.clear();
    expect([reader.files.value, reader.reading.value]).toEqual([[], undefined]);
  });

  test('keeps what was read at a cancel, and counts the rest', async () => {
    let reach: () => void;
    const reached = new Promise((resolve) => {
      reach = resolve;
    });
    const reader = createMailReader((request, signal) => {
      if (request.name === 'a.eml') return readHere(request);
      reach();
      return unlessAborted(new Promise(() => {}), signal);
    }, []);
    const opening = reader.open(asFiles({ 'a.eml': LIKELY, 'b.eml': HONEST, 'c.eml': HONEST }));
    await reached;
    reader.cancel();
    await opening;
    expect(readingAnswerOf(reader.reading.value).gaps).toEqual(['2 of 3 files not read.']);
    expect(rowsOf(reader.reading.value).map(({ not_read }) => /cancelled/.test(not_read))).toEqual([
      false,
      true,
      true,
    ]);
  });

  test('knows our wrapper once our domains are set', async () => {
    const reader = await read({ 'a.eml': reported(LIKELY) }, []);
    expect(headlineOf(reader)).toContain('of 2 mails');
    await reader.setOwnDomains(['corp.example']);
    expect(headlineOf(reader)).toBe('Likely phishing or spam');
  });
});

describe('a mail’s contents', () => {
  async function contentsOf(options) {
    const { input, mails } = await readingOf({ 'a.eml': mailOf(options) });
    return createContents(input.documents)(mails[0].mail);
  }

  test('have each link once, without the punctuation around it, and an attachment’s first', async () => {
    const html =
      'See (https://a.example.net/x), https://a.example.net/x. Or www.example.com/y! https://b.example.net/z_(1)';
    const { links } = await contentsOf({ html, files: { 'list.txt': 'https://attached.example.net/' } });
    expect(links.map(({ url, location }) => [url, location?.name])).toEqual([
      ['https://attached.example.net/', 'list.txt'],
      ['https://a.example.net/x', undefined],
      ['www.example.com/y', undefined],
      ['https://b.example.net/z_(1)', undefined],
    ]);
  });

  test('tell a link’s target from what it only shows, and take off a gateway’s wrapper', async () => {
    const wrapped = `https://eur01.safelinks.protection.outlook.com/?url=${encodeURIComponent('https://a.example.net/x')}`;
    const { links } = await contentsOf({ html: `<a href="${wrapped}">https://bank.example.com/</a>` });
    expect(links).toEqual([
      { url: 'https://a.example.net/x', remark: expect.stringContaining('Unwrapped') },
      { url: 'https://bank.example.com/', remark: expect.stringContaining('Only shown') },
    ]);
  });

  test('have the hashes inside an archive, and nothing of an attached mail', async () => {
    const { links, members } = await contentsOf({
      files: { 'a.zip': zip({ 'b.js': SCRIPT }), 'in.eml': LIKELY },
    });
    expect([links, members.map(({ sha256 }) => sha256)]).toEqual([[], [sha256(SCRIPT)]]);
  });
});

describe('the mails’ CSV', () => {
  test('has a row for each mail, the worst first, and none for our wrapper', async () => {
    const reading = await readingOf({ 'a.mbox': mailbox([HONEST, POSSIBLE]), 'b.eml': reported(LIKELY) });
    expect(exportMails(reading).content).toMatch(/^\ufefffile,from,subject,assessment,signs,/);
    expect(rowsOf(reading)).toMatchObject([
      {
        file: 'b.eml › in.eml',
        from: 'Sample Sender <sender@example.org>',
        subject: 'Guide',
        assessment: 'likely',
        signs: expect.stringContaining('DMARC failed'),
        reported_by: expect.stringContaining('colleague@corp.example'),
        origin: '198.51.100.7',
        links: 'https://files.example.net/guide?id=7',
        sha256: sha256(SCRIPT),
      },
      { file: expect.stringMatching(/^a\.mbox/), assessment: 'possible', reported_by: '' },
      { file: expect.stringMatching(/^a\.mbox/), assessment: 'none' },
    ]);
  });

  test('gives an inline forward its quoted sender, and not the colleague’s route', async () =>
    expect(rowsOf(await readingOf({ 'a.eml': forwardedInline() }))).toMatchObject([
      { from: 'quoted@example.net', origin: '', notes: expect.stringContaining('forwarded inline') },
    ]));

  test('lets no cell become a formula, or outgrow a spreadsheet’s', async () => {
    const html = Array.from({ length: 2000 }, (_, index) => `https://a.example.net/${index}`).join(' ');
    const [row] = rowsOf(await readingOf({ '=1+1.eml': mailOf({ subject: '@SUM(1);=2', html }) }));
    expect([row.file, row.subject]).toEqual(["'=1+1.eml", "'@SUM(1);'=2"]);
    expect(row.links.length).toBeLessThan(32_767);
  });

  test('accounts for what was not read, and for files with no mail', async () => {
    const reading = await readingOf({
      'a.eml': mailOf({ files: { 'locked.zip': await lockedZip({ 'x.txt': 'x' }, 'not a common one') } }),
      'b.zip': zip({ 'one.eml': HONEST, 'two.eml': 'no mail', 'readme.txt': 'no mail' }),
      'c.txt': 'no mail',
    });
    const rows = Object.fromEntries(rowsOf(reading).map(({ file, ...row }) => [file, row]));
    expect(Object.keys(rows).sort()).toEqual(['a.eml', 'b.zip › one.eml', 'b.zip › two.eml', 'c.txt']);
    expect(rows['a.eml'].not_read).toContain('locked.zip');
    expect(rows['c.txt']).toMatchObject({ assessment: '', not_read: 'No mail was found in it.' });
    expect(exportMails(reading).report).toBe('Exported 2 mails, and 2 rows for what was not assessed.');
  });
});
