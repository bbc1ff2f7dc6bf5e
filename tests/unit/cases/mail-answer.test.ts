import { describe, expect, test } from 'vitest';
import { askForVerdicts, nextStep } from '../../../src/investigation/steps.ts';
import { NEW_SCRIPT_HASH } from '../../../src/local/sandbox/sample-data.ts';
import { unknownSampleMail } from '../../../src/local/sandbox/sample-mail.ts';
import { fileNameOf } from '../../../src/text/corpus.ts';
import { rankMails } from '../../../src/triage/ranking.ts';
import { mailWith, sha256, zip } from '../../support/documents.ts';
import { answer, DELIBERATE, INSPECT, OBSERVE, rewrite } from '../../support/faults.ts';
import { answerIn, investigate, settled, setUp, summaryOf } from '../../support/investigation.ts';
import { ENTRY, FROM_COLLEAGUE, PHISH, PHISH_HEADERS } from '../../support/mails.ts';

const UNKNOWN = unknownSampleMail(Date.now());
const PLAIN = mailWith(
  {},
  { headers: `${ENTRY}\nFrom: a@example.org\nSubject: Plain`, html: '<p>Hello</p>' },
);

async function opened(mails, settings) {
  const setting = await setUp(settings);
  await setting.tab.open([mails].flat().map((mail) => new File([mail], 'm.eml')));
  return setting;
}

const rolesOf = (activeCase) =>
  Object.fromEntries(activeCase.state.value.rows.map(({ value, role }) => [value, role]));
const tracedIn = (activeCase) => activeCase.view.forSightings.value.map(({ value }) => value);

describe('a mail that no module knows', () => {
  test('leads with its signs, on the page and in the summary, at each step', async () => {
    const { tab } = await opened(UNKNOWN);
    const before = await tab.inspectText('');
    expect(answerIn(before).headline).toBe('Likely phishing or spam');
    expect(nextStep(before, ['enrich'])).toBe('Get verdicts');
    askForVerdicts(before);
    await settled(before);
    expect(nextStep(before, ['enrich'])).toBe('Find sightings');
    const activeCase = await investigate(tab, '');
    const { headline, modulesSay, reasons, mail } = answerIn(activeCase);
    expect(headline).toBe('Likely phishing or spam. It reached 2 machines and 2 accounts, and ran on 1');
    expect(modulesSay).toBe('No module knows this mail yet');
    const signs = [...reasons.map(({ text }) => text), ...(mail.folded?.signs ?? [])].join();
    for (const sign of ['DMARC failed', 'A link shows', 'guide.pdf.js']) expect(signs).toContain(sign);
    const summary = summaryOf(activeCase);
    expect(summary.split('\n')[2]).toBe(`${headline}.`);
    for (const line of [
      `attachment \`${NEW_SCRIPT_HASH}`,
      'sender `helpdesk',
      'origin `198[.]',
      'link `hxxps',
    ])
      expect(summary).toContain(`- ${line}`);
    expect(summary).toMatch(/2\+ by `Sample Log.*Threat Quarantined.*at `sample-firewall`.*blocked/s);
    expect(summary).not.toMatch(/safe|failed, so/i);
  });

  test('has its rows in order of role, and a Clean relay last', async () => {
    const { view, state, ask } = await investigate((await opened(UNKNOWN)).tab, '');
    await ask(
      'verdicts',
      state.value.rows.filter(({ role }) => role === 'route'),
    );
    const roles = view.filtered.value.map(({ role }) => role);
    expect([...new Set(roles)].join(' ')).toBe('attachment link sender origin text recipient header route');
    expect(view.filtered.value.at(-1).value).toBe('relay.mail.example.com');
  });

  test.each([
    ['as the sandbox reads it', (found) => found],
    ['if IROH returns links alone', (found) => found.filter(({ type }) => type === 'url')],
  ])('is looked for, and gives away nothing of ours, %s', async (_, keep) => {
    const { tab, iroh, asked } = await opened(UNKNOWN);
    iroh.fault(INSPECT, rewrite(keep));
    await investigate(tab, '');
    const traced = [NEW_SCRIPT_HASH, 'sso-check.example.net', 'helpdesk@example.org', '198.51.100.140'];
    expect(asked(OBSERVE).flat().sort()).toEqual(traced.toSorted());
    expect(asked(DELIBERATE).flat()).toEqual(expect.arrayContaining(traced));
    expect(asked(DELIBERATE).join()).not.toMatch(/corp\.example|10\.20\.|keep\?u=|7f3a|password/);
  });

  test('is not called unknown while a module has failed', async () => {
    const { tab, iroh } = await opened(UNKNOWN);
    iroh.fault(DELIBERATE, answer(200, { errors: [{ module: 'M', type: 'fatal' }] }));
    expect(answerIn(await investigate(tab, '')).modulesSay).toMatch(/the check is incomplete$/);
  });
});

test('what is Common or Clean is not looked for, nor a host that a link only shows', async () => {
  const html = `<a href="https://a.example.net/">https://bank.example.org/</a> https://www.example.com/ https://cdn.example.org/`;
  const activeCase = await investigate(
    (await opened(mailWith({}, { headers: PHISH_HEADERS, html }))).tab,
    '',
  );
  expect(tracedIn(activeCase)).toEqual(['a.example.net', 'bank@example.org', '198.51.100.7']);
  expect(answerIn(activeCase).modulesSay).toBe('No module reports this mail as bad');
});

test('a message’s id is no address, wherever it is repeated, and goes out only when selected', async () => {
  const headers = `${PHISH_HEADERS}\nReferences: <earlier@example.net>`;
  const wrapper = { headers: FROM_COLLEAGUE, html: '<p>Reported 1234.abcd@out.example.net</p>' };
  const { tab } = await opened(mailWith({ 'in.eml': mailWith({}, { headers }) }, wrapper));
  const { state, view } = await tab.inspectText('');
  const typesOf = (part) =>
    state.value.rows.filter(({ value }) => value.includes(part)).map(({ type }) => type);
  expect([typesOf('1234.abcd@'), typesOf('earlier@'), typesOf('Sample notice')]).toEqual([
    ['email_messageid'],
    [],
    ['email_subject'],
  ]);
  view.selected.value = new Set(['email_messageid 1234.abcd@out.example.net']);
  expect(view.forSightings.value).toHaveLength(1);
});

test('an address does not hide by being the Message-ID too', async () => {
  const headers = `${ENTRY}\nFrom: a@example.org\nMessage-ID: <pay@example.net>`;
  const { tab } = await opened(mailWith({}, { headers, html: '<p>Write to pay@example.net</p>' }));
  expect((await tab.inspectText('')).view.forVerdicts.value).toContainEqual(
    expect.objectContaining({ type: 'email', value: 'pay@example.net' }),
  );
});

test('a colleague’s wrapper, forward or gateway is no suspect', async () => {
  const sent = `Authentication-Results: mx.corp.example; dmarc=pass header.from=corp.example\n${ENTRY.replace('100.7', '100.8')}\nFrom: colleague@corp.example`;
  const gateway = 'Received: from gw.corp.example (gw.corp.example [192.0.2.9]) by mx.example.com';
  const { tab } = await opened([
    mailWith({ 'in.eml': PHISH }, { headers: sent, html: '<a href="https://social.example.com/me">Me</a>' }),
    mailWith({}, { headers: sent, html: 'Begin forwarded message:<br>From: quoted@example.net' }),
    mailWith(
      {},
      { headers: `Received-SPF: fail\n${gateway}\n${ENTRY}\nFrom: bank@example.org`, html: '<p>Hi</p>' },
    ),
  ]);
  const traced = tracedIn(await tab.inspectText(''));
  expect(traced.sort()).toEqual([
    '198.51.100.7',
    'bank@example.org',
    'login.example.net',
    'quoted@example.net',
  ]);
});

test('with no domains of ours set, the recipients are still held back', async () => {
  const activeCase = await (await opened(UNKNOWN, { ownDomains: [] })).tab.inspectText('');
  expect(activeCase.view.forVerdicts.value.map(({ value }) => value).join()).not.toMatch(
    /recipient@|keep\?u=/,
  );
});

test('a file that is named like a header is still a file', async () => {
  const mail = mailWith({ Received: 'https://a.example.net/' }, { headers: PHISH_HEADERS });
  expect(rolesOf(await (await opened(mail)).tab.inspectText(''))['https://a.example.net/']).toBe('link');
});

test('mails of one name each have their own verdict and signs, the worst first', async () => {
  const activeCase = await investigate((await opened([PLAIN, UNKNOWN, PLAIN, PHISH])).tab, '');
  const ranked = rankMails(activeCase.state.value);
  expect(ranked.map(({ mail, verdict, assessment }) => [mail.location.path, verdict, assessment])).toEqual([
    ['m.eml (4)', 'Malicious', expect.stringMatching(/likely|possible/)],
    ['m.eml (2)', 'No verdict', 'likely'],
    ['m.eml', 'No verdict', 'none'],
    ['m.eml (3)', 'No verdict', 'none'],
  ]);
});

describe('a name is data', () => {
  const withZip = async (members) =>
    investigate((await opened(mailWith({ 'a.zip': zip(members) }, { headers: PHISH_HEADERS }))).tab, '');

  test.each(['run-messageid', 'References', 'note', 'body'])(
    'a member named %s is in the ticket',
    async (name) =>
      expect(summaryOf(await withZip({ [name]: 'a sample' }))).toContain(
        `- attachment \`${sha256('a sample')}\``,
      ),
  );

  test('a member keeps a separator in its name', async () => {
    const { state } = await withZip({ 'setup.exe › report.pdf': 'a sample' });
    expect(fileNameOf(state.value.input.corpus.hashes, sha256('a sample'))).toBe('setup.exe › report.pdf');
  });

  test('files of one name are told apart, side by side and in different places', async () => {
    const mail = mailWith({ 'a.txt': 'one', 'b.txt': 'two', 'c.zip': zip({ 'a.txt': 'three' }) }).replaceAll(
      'b.txt',
      'a.txt',
    );
    const { state } = await (await opened(mail)).tab.inspectText('');
    const names = ['one', 'two', 'three'].map((content) =>
      fileNameOf(state.value.input.corpus.hashes, sha256(content)),
    );
    expect(names).toEqual(['m.eml › a.txt', 'a.txt (2)', 'm.eml › c.zip › a.txt']);
  });

  test('a sign names its rule, its evidence and its location', async () => {
    const { state } = await withZip({ 'b.pdf.js': 'a sample' });
    expect(state.value.mails[0].signs.find(({ rule }) => rule === 'disguised-file')).toMatchObject({
      rule: 'disguised-file',
      evidence: { name: 'b.pdf.js', container: 'a.zip', disguise: { shown: 'pdf', real: 'js' } },
      location: {
        kind: 'file',
        path: 'm.eml › a.zip › b.pdf.js',
        mailId: state.value.mails[0].mail.location.partId,
      },
    });
  });
});
