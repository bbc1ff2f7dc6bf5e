import { RELEASES, seedProfile } from '../releases/load.ts';
import { exportedRows, listedFiles, mailSubjects } from '../releases/shown.ts';
import { expect, test } from '../support/fixtures.ts';
import { button, fold, region, row, signIn, storedRecords, textBox } from '../support/user.ts';

/** Where today's rules make other rows of the same text and replies than the release did. */
const CHANGED_SINCE = {
  // Pieces of a link's escapes, taken for names.
  dbb6fae: { dropped: ['2Flogin.example.net', '40corp.example'] },
  '91d09bd': {
    // A Message-ID, taken for an address.
    dropped: ['1234.abcd@out.example.net'],
    addedType: 'email_subject',
    // An account, named by the id of the mail that it got.
    renamed: { 1001: 'sample.recipient@corp.example' },
  },
};

function expectedOf(commit, shown) {
  const { dropped = [], addedType, renamed = {} } = CHANGED_SINCE[commit] ?? {};
  const rows = shown.rows.filter(({ value }) => !dropped.includes(value));
  return { ...shown, rows, addedType, machines: shown.machines.map((name) => renamed[name] ?? name) };
}

/** Releases order rows, and a row's places, in their own ways. */
const inOneOrder = (rows) =>
  rows
    .map(({ foundIn, ...rest }) => ({ ...rest, foundIn: foundIn.split(' | ').sort() }))
    .sort((one, other) => `${one.type} ${one.value}`.localeCompare(`${other.type} ${other.value}`));

const isOnlyInRoute = ({ foundIn }) => foundIn.split(' | ').every((path) => path.endsWith('Received'));

async function expectDraft(page, draft, shown) {
  await expect(textBox(page)).toHaveValue(draft.text);
  await expect(button(page, 'Inspect')).toBeEnabled();
  // Only a run kept the name of a file that was refused.
  const refused = draft.run ? shown.refused : [];
  await expect(listedFiles(page)).toContainText([...shown.files, ...refused]);
  await expect(listedFiles(page)).toHaveCount(shown.files.length + refused.length);
  await expect(listedFiles(page).filter({ hasText: /not read|reading/ })).toHaveCount(refused.length);
  // What modules said is a result, and went with the page where results were not stored.
  const warnings = shown.warnings.filter((text) => draft.run || !text.startsWith('Warnings from modules'));
  for (const warning of warnings) await expect(page.getByRole('main')).toContainText(warning);
}

async function showEveryRow(page, shown) {
  await expect(page.getByRole('table')).toBeVisible();
  if (shown.rows.some(isOnlyInRoute)) await fold(page).click();
}

async function expectResults(page, shown) {
  await showEveryRow(page, shown);
  for (const { value, verdict, uncertain } of shown.rows) {
    await expect(row(page, value)).toContainText(verdict);
    expect((await row(page, value).textContent()).includes('uncertain'), value).toBe(uncertain);
  }
  const rows = (await exportedRows(page)).filter(({ type }) => type !== shown.addedType);
  expect(inOneOrder(rows)).toEqual(inOneOrder(shown.rows));
  await expect(region(page, 'Answer')).toContainText(/malicious/i);
  await expect(region(page, 'Answer')).toContainText(
    new RegExp(`${shown.refused.length} of \\d+ files not read`),
  );
  await expect(region(page, 'Answer')).not.toContainText('changed since');
  for (const name of shown.machines) await expect(region(page, 'Sightings')).toContainText(name);
  await expect.poll(async () => (await mailSubjects(page)).sort()).toEqual(shown.subjects.toSorted());
}

async function expectSameValues(page, shown) {
  await button(page, 'Inspect').click();
  await expect(page.getByRole('row')).toHaveCount(shown.rows.length + 1);
  const named = (rows) => rows.map(({ type, value }) => `${type} ${value}`).sort();
  expect(named(await exportedRows(page))).toEqual(named(shown.rows));
}

for (const [commit, fixture] of Object.entries(RELEASES)) {
  const shown = expectedOf(commit, fixture.shown);
  for (const duplicated of [false, true]) {
    test(`what ${commit} stored opens in ${duplicated ? 'a duplicated' : 'its own'} tab`, async ({
      page,
      site,
      iroh,
    }) => {
      site.configure({ ...iroh.config, ownDomains: 'corp.example' });
      await signIn(page);
      const { records } = await seedProfile(page, fixture, { duplicated });

      // The second reload opens whatever the first one stored.
      for (let reloads = 0; reloads < 2; reloads++) {
        await page.reload();
        await expectDraft(page, fixture.draft, shown);
        if (fixture.draft.run) await expectResults(page, shown);
      }
      expect([...iroh.sent('/iroh-inspect'), ...iroh.sent('/iroh-enrich')]).toEqual([]);
      if (!fixture.draft.run) await expectSameValues(page, shown);

      if (!duplicated) return;
      // The tab that was copied still needs its notes.
      const kept = Object.keys(await storedRecords(page));
      expect(Object.keys(records).filter((name) => !kept.some((key) => key.endsWith(name)))).toEqual([]);
    });
  }
}
