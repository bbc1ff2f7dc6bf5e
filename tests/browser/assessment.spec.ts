import { forwardedInline, HONEST, LIKELY, POSSIBLE, reported } from '../support/assessed-mails.ts';
import { audit } from '../support/audit.ts';
import { answer, INSPECT } from '../support/faults.ts';
import { expect, test } from '../support/fixtures.ts';
import {
  alert,
  button,
  clipboard,
  downloaded,
  inspect,
  openFiles,
  region,
  row,
  signIn,
  values,
} from '../support/user.ts';

const mails = (page) => page.getByRole('region', { name: /^Mail/ });

test.beforeEach(async ({ page, site, iroh }) => {
  site.configure({ ...iroh.config, ownDomains: 'corp.example' });
  await signIn(page);
});

async function expectAssessed(page) {
  await expect(region(page, 'Answer')).toContainText(/^Likely phishing or spam.*not inspected yet/);
  await expect(mails(page)).toContainText('sender@example.org');
  await button(page, 'Copy summary').click();
  await expect.poll(() => clipboard(page)).toMatch(/Likely phishing or spam.*hxxps:\/\/files/s);
}

test('the assessment stands before IROH has replied', async ({ page, iroh }) => {
  const { release } = iroh.hold(INSPECT);
  await openFiles(page, { 'a.eml': LIKELY });
  await button(page, 'Inspect').click();
  await expectAssessed(page);
  await expect(button(page, 'Get verdicts')).toBeDisabled();
  release();
  await expect(button(page, 'Get verdicts')).toBeEnabled();
});

for (const [name, fault] of [
  ['out of reach', () => undefined],
  ['failing', answer(500)],
  ['over its limit', answer(429, {}, { 'retry-after': '600' })],
]) {
  test(`the assessment stands when IROH is ${name}`, async ({ page, iroh }) => {
    iroh.fault(INSPECT, fault);
    await openFiles(page, { 'a.eml': LIKELY });
    await button(page, 'Inspect').click();
    await expect(alert(page)).toBeVisible();
    await expectAssessed(page);
    await expect(mails(page)).toContainText('https://files.example.net/guide?id=7');
    if (name === 'failing') await audit(page, 'assessed-iroh-down');
  });
}

test('a new mail is assessed when IROH fails, above the earlier answers', async ({ page, iroh }) => {
  await inspect(page, '203.0.113.9');
  await button(page, 'Get verdicts').click();
  await expect(row(page, '203.0.113.9')).toContainText('Malicious');
  iroh.fault(INSPECT, answer(500));
  await openFiles(page, { 'next.eml': LIKELY });
  await button(page, 'Inspect only the new').click();
  await expect(region(page, 'Answer')).toContainText(/without IROH: next\.eml.*Likely phishing.*1 malicious/);
  await button(page, 'Copy its summary').click();
  await expect.poll(() => clipboard(page)).toContain('Likely phishing or spam');
  await audit(page, 'assessed-new-mail');
  iroh.heal();
  await button(page, 'Inspect only the new').click();
  await expect(row(page, 'files.example.net')).toBeVisible();
  await expect(region(page, 'Answer')).not.toContainText('without IROH');
});

test('several mails stand in a queue, the worst first, without our wrappers', async ({ page }) => {
  await openFiles(page, {
    'a.eml': HONEST,
    'b.eml': POSSIBLE,
    'c.eml': reported(LIKELY),
    'd.eml': forwardedInline(),
  });
  await button(page, 'Inspect').click();
  await expect(values(page).first()).toBeVisible();
  const queued = region(page, 'Queue').getByRole('listitem');
  await expect(queued).toHaveText([/Guide.*Likely/, /Agenda.*Possibly/, /./, /./]);
  await expect(queued.filter({ hasText: 'd.eml' })).toContainText('forwarded inline');
  await expect(mails(page)).toHaveCount(5);
  expect(await downloaded(page, button(page, 'Export mails'))).toMatch(
    /^\ufefffile,from,subject,assessment,signs,.*\r\n"c\.eml › in\.eml",.*,likely,/,
  );
  await button(page, 'Get verdicts').click();
  await expect(queued.first()).toContainText('No verdict');
  await audit(page, 'queue');
});
