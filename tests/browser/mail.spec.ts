import { lockedZip, mailWith } from '../support/documents.ts';
import { expect, test } from '../support/fixtures.ts';
import { FROM_COLLEAGUE, PHISH, PHISH_HEADERS } from '../support/mails.ts';
import { opaque, signedData } from '../support/smime.ts';
import { button, inspect, openFiles, region, row, signIn } from '../support/user.ts';

const cards = (page) => page.getByRole('region', { name: /^Mail/ });

test.beforeEach(async ({ page, site, iroh }) => {
  site.configure({ ...iroh.config, ownDomains: 'corp.example' });
  await signIn(page);
});

async function inspectMail(page, mail) {
  await openFiles(page, { 'a.eml': mail });
  await button(page, 'Inspect').click();
}

test('the reported mail leads, with its origin in sight and its route folded', async ({ page }) => {
  await inspectMail(page, mailWith({ 'in.eml': PHISH }, { headers: FROM_COLLEAGUE }));
  await expect(cards(page)).toHaveText([/bank@example\.org.*1234\.abcd.*DMARC fail/, /Ours: .*wrapper/]);
  await expect(region(page, 'Answer')).toContainText(
    /^(Likely|Possibly) phishing or spamWarning.*DMARC failed/,
  );
  await expect(page.locator('[data-result=pass]')).toHaveCount(0);
  const card = cards(page).first();
  await expect(card.getByText(/Seen by mx\.corp\.example, 2026-03-02 09:00:00 UTC/)).toBeVisible();
  await expect(card.getByRole('listitem')).toHaveCount(0);
  await card.getByText('Route (1 relay)').click();
  await expect(card.getByRole('listitem')).toContainText('the origin');
});

test('Show text renders and fetches nothing, and survives a reload', async ({ page, site }) => {
  const html = `<img src="${site.url}pixel"><a href="https://login.example.net/a">Pay\u202e &lt;b&gt;now</a>`;
  await inspectMail(page, mailWith({}, { headers: PHISH_HEADERS, html }));
  await expect(row(page, 'https://login.example.net/a')).toBeVisible();
  await page.reload();
  await button(page, 'Show text').click();
  await expect(cards(page).locator('pre')).toContainText([
    'Pay[U+202E] <b>now [hxxps://login[.]example[.]net/a]',
    'Message-ID: <1234.abcd@out.example.net>',
  ]);
  await expect(cards(page).locator('a, img, pre *')).toHaveCount(0);
  expect(site.requested.filter((path) => path.includes('pixel'))).toEqual([]);
});

test('indented headers that are pasted give one card', async ({ page }) => {
  await inspect(page, PHISH_HEADERS.replace(/^/gm, '   '));
  await expect(cards(page)).toHaveText([/bank@example\.org.*DMARC fail.*198\.51\.100\.7/]);
});

test('a locked archive in a signed mail is read', async ({ page }) => {
  const archive = await lockedZip({ 'a.txt': 'https://locked.example.net/a' }, 'infected', { aes: true });
  await inspectMail(page, `${PHISH_HEADERS}\n${opaque(signedData(mailWith({ 'a.zip': archive })))}`);
  await expect(row(page, 'https://locked.example.net/a')).toContainText('a.eml › a.zip › a.txt');
});
