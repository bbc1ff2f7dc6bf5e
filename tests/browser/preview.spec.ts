import { RELEASES, seedProfile } from '../releases/load.ts';
import { audit } from '../support/audit.ts';
import { mailWith, msg, PROGRAM, pdf, zip } from '../support/documents.ts';
import { expect, test } from '../support/fixtures.ts';
import { PHISH_HEADERS, uncompressedRtf } from '../support/mails.ts';
import { VITE } from '../support/paths.ts';
import {
  DRAWN,
  describeDrawing,
  fetchingMail,
  fetchingPage,
  lurePdf,
  PRESSABLE,
  pointInFrame,
  sendHostingHeaders,
  startSenderServer,
} from '../support/preview.ts';
import { copyProject, start } from '../support/processes.ts';
import { LOGO } from '../support/qr.ts';
import { freePort } from '../support/servers.ts';
import { alert, button, inspect, openFiles, region, signIn, values } from '../support/user.ts';

const card = (page) => page.getByRole('region', { name: /^Mail/ });
const frame = (page) => card(page).frameLocator('iframe');
const status = (page) => card(page).getByRole('status');

async function openMail(page, content, name = 'a.eml') {
  await openFiles(page, { [name]: content });
  await button(page, 'Inspect').click();
}

async function preview(page, content, name) {
  await openMail(page, content, name);
  await button(card(page), 'Show preview').click();
}

async function expectInert(page, sender) {
  await preview(page, fetchingMail(sender.origin));
  await expect.poll(() => page.evaluate(describeDrawing)).toEqual(DRAWN);
  await expect(card(page).locator('iframe')).toHaveAttribute('sandbox', 'allow-same-origin');
  const address = page.url();
  for (const id of PRESSABLE) {
    const [x, y] = await page.evaluate(pointInFrame, id);
    for (const button of ['left', 'middle']) await page.mouse.click(x, y, { button });
    await page.keyboard.press('Enter');
  }
  await frame(page).getByText('Keep my mail').hover();
  await expect(status(page)).toContainText('/plain');
  expect(await page.evaluate(describeDrawing)).toEqual(DRAWN);
  expect(
    page
      .context()
      .pages()
      .map((tab) => tab.url()),
  ).toEqual([address]);
  expect(sender.seen).toEqual([]);
}

test('a mail fetches, runs and opens nothing, on a site that sends the hosting headers', async ({
  page,
  site,
  closeLater,
}) => {
  sendHostingHeaders(site);
  await signIn(page);
  await expectInert(page, closeLater(await startSenderServer()));
  await expect(card(page)).toContainText('16 remote pictures not loaded');
});

test('nor does it under the dev server, which has no policy', async ({ page, closeLater }, { outputDir }) => {
  const port = await freePort();
  const server = start(VITE, ['--port', String(port)], { cwd: copyProject(outputDir) });
  closeLater({ close: server.stop });
  await server.ready;
  await signIn(page, `https://localhost:${port}`);
  await expectInert(page, closeLater(await startSenderServer()));
});

test('the same page does reach the sender’s server when nothing guards it', async ({
  browser,
  closeLater,
}) => {
  const sender = closeLater(await startSenderServer());
  const page = closeLater(await browser.newPage());
  await page.goto(`${sender.origin}/start`);
  await page.evaluate((html) => document.write(html), fetchingPage(sender.origin).replace(/<meta.*/, ''));
  await expect.poll(() => sender.seen).toEqual(expect.arrayContaining(['connection', 'GET /img HTTP/1.1']));
});

test.describe('on a touch screen', () => {
  test.use({ hasTouch: true, viewport: { width: 360, height: 700 } });

  test('a tap shows a link’s target', async ({ page }) => {
    await signIn(page);
    await preview(page, mailWith({}, { html: '<a href="https://a.example.net/">Pay</a>' }));
    await frame(page).getByRole('link').tap();
    await expect(status(page)).toHaveText('Leads to hxxps://a[.]example[.]net/');
  });
});

test.describe('signed in', () => {
  test.beforeEach(({ page }) => signIn(page));

  test('its code loads on the first press, and it survives a reload', async ({ page, site }) => {
    const previewCode = () => site.requested.filter((path) => /preview|prepare/.test(path));
    await openMail(page, fetchingMail('https://evil.example.net'));
    await expect(values(page).first()).toBeVisible();
    await page.reload();
    await expect(button(page, 'Show preview')).toHaveAttribute('aria-expanded', 'false');
    expect(previewCode()).toEqual([]);
    await button(page, 'Show preview').click();
    await expect.poll(() => page.evaluate(describeDrawing)).toEqual(DRAWN);
    expect(previewCode()).not.toEqual([]);
    await button(page, 'Show preview').click();
    await expect(page.locator('iframe')).toHaveCount(0);
  });

  test('a link’s real target shows to the pointer and the keyboard, and in a list', async ({ page }) => {
    const wrapped =
      'https://eur01.safelinks.protection.outlook.com/?url=https%3A%2F%2Fevil.example.net%2Fa&data=1';
    const html = `<a href="${wrapped}">https://bank.example.com</a> <a href="https://b.example.net/">Help</a>`;
    await preview(page, mailWith({}, { html }));
    await expect(
      card(page).getByRole('list', { name: 'Links and their targets' }).getByRole('listitem'),
    ).toHaveText([
      'hxxps://bank[.]example[.]com hxxps://evil[.]example[.]net/a',
      'Help hxxps://b[.]example[.]net/',
    ]);
    await frame(page).getByRole('link', { name: 'https://bank.example.com' }).click();
    await expect(status(page)).toHaveText('Leads to hxxps://evil[.]example[.]net/a');
    await page.keyboard.press('Tab');
    await expect(status(page)).toHaveText('Leads to hxxps://b[.]example[.]net/');
  });

  test('a mail is drawn on white in the dark theme, and fits a phone', async ({ page }) => {
    const html = `<style>@media (prefers-color-scheme: dark) { h1 { color: white } }</style>
      <table width="600" align="center" cellpadding="16" style="border: 1px solid #ccc"><tr><td>
      <img src="cid:logo.png" alt="Bank"> <img src="https://evil.example.net/banner" width="300" height="40">
      <h1>Your account is locked</h1><p>Confirm your details within 24 hours.</p>
      <a href="https://login.example.net/a" style="background: #036; color: #fff; padding: 8px">Confirm</a></table>`;
    await preview(
      page,
      mailWith({ 'logo.png': LOGO, 'invoice.pdf': lurePdf() }, { headers: PHISH_HEADERS, html }),
    );
    await expect(card(page)).toContainText('1 remote picture not loaded');
    await expect(card(page).getByAltText('First page of invoice.pdf')).toBeVisible();
    await audit(page, 'preview');
    await page.emulateMedia({ colorScheme: 'dark' });
    await page.setViewportSize({ width: 360, height: 700 });
    await expect(frame(page).locator('h1')).toHaveCSS('color', 'rgb(0, 0, 0)');
    await expect(card(page).locator('iframe')).toHaveCSS('background-color', 'rgb(255, 255, 255)');
    const overflow = ({ scrollWidth, clientWidth }) => scrollWidth - clientWidth;
    await expect.poll(() => frame(page).locator('html').evaluate(overflow)).toBe(0);
  });

  test('a lure that is only attachments shows their text and first pages', async ({ page }) => {
    const files = {
      'files.zip': zip({ 'invoice.pdf': lurePdf() }),
      'scan.png': LOGO,
      'locked.pdf': pdf([], { locked: true }),
      'run.exe': PROGRAM,
    };
    await openMail(page, mailWith(files));
    await button(page, 'Show text').click();
    await expect(card(page).locator('pre').first()).toContainText(/overdue.*hxxps:\/\/pay\[\.\]example/s);
    await expect(card(page)).not.toContainText('It has no text');
    await button(page, 'Show text').click();
    await button(page, 'Show preview').click();
    await expect(card(page).getByAltText('First page of files.zip › invoice.pdf')).toBeVisible();
    await expect(card(page).getByAltText('scan.png')).toHaveJSProperty('naturalWidth', 80);
    await expect(card(page)).toContainText(
      /Its body is empty.*overdue.*locked\.pdf\s*It could not be drawn.*run\.exe\s*No text/s,
    );
    await expect(page.locator('iframe')).toHaveCount(0);
  });

  test('a pasted plain-text mail keeps its lines, and its markup stays text', async ({ page }) => {
    await inspect(page, `${PHISH_HEADERS}\n\nDear <b>user</b>,\n  open https://a.example.net/x`);
    await button(page, 'Show preview').click();
    await expect(frame(page).getByRole('link')).toHaveAttribute('title', 'hxxps://a[.]example[.]net/x');
    expect(await frame(page).locator('body').innerText()).toContain('Dear <b>user</b>,\n  open');
  });

  test('a .msg with its HTML inside RTF is drawn with its picture', async ({ page }) => {
    const rtf = String.raw`{\rtf1\fromhtml1{\*\htmltag <p style="color:red"><img src="cid:a@b">}Pay now}`;
    const file = msg({
      '007D001F': 'From: <sender@example.org>\r\n\r\n',
      10090102: uncompressedRtf(rtf),
      '__attach_version1.0_#00000000': { '3707001F': 'logo.png', '3712001F': 'a@b', 37010102: LOGO },
    });
    await preview(page, file, 'a.msg');
    await expect(frame(page).getByText('Pay now')).toHaveCSS('color', 'rgb(255, 0, 0)');
    await expect(frame(page).locator('img')).toHaveJSProperty('naturalWidth', 80);
    await expect(card(page)).not.toContainText('Attachment:');
  });

  test('a huge body is drawn in part, and says so', async ({ page }) => {
    await preview(
      page,
      mailWith({}, { html: `<h1>Start</h1>${'<p>line</p>\n'.repeat(30_000)}<h1>End</h1>` }),
    );
    await expect(card(page)).toContainText('over the size limit for previews');
    await expect(frame(page).locator('h1')).toHaveText(['Start']);
  });

  test('a mail that an earlier release stored says what to do', async ({ page }) => {
    await seedProfile(page, RELEASES['91d09bd'], { duplicated: false });
    await page.reload();
    await region(page, 'Queue').getByRole('listitem').last().click();
    const chosen = card(page).filter({ hasText: 'Show preview' }).first();
    await button(chosen, 'Show preview').click();
    await expect(chosen).toContainText(/no stored preview.*Open or paste the mail again/);
  });

  test('code that cannot be fetched is an alert, and the next press tries again', async ({ page, site }) => {
    site.before = async (path) => path.includes('/prepare-') && new Response(null, { status: 404 });
    await preview(page, mailWith({}, { html: '<h1>Hello</h1>' }));
    await expect(alert(page)).toContainText('The preview could not be loaded');
    site.before = async () => {};
    await button(page, 'Show preview').click();
    await button(page, 'Show preview').click();
    await expect(frame(page).locator('h1')).toHaveText('Hello');
  });
});
