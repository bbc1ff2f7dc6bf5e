import { japanesePdf, lockedZip, MAIL, MSG, mailWith, pdf } from '../support/documents.ts';
import { STRICT } from '../support/faults.ts';
import { test as base, expect } from '../support/fixtures.ts';
import { mboxOf, numberedMails } from '../support/mailboxes.ts';
import { qrPdf, qrPng } from '../support/qr.ts';
import { opaque, signedData } from '../support/smime.ts';
import { inEachEngine } from './each-engine.ts';

inEachEngine(base, (test) => {
  test('signs in, inspects, gets verdicts, refreshes, reloads and signs out', async ({
    open,
    iroh,
    site,
  }) => {
    Object.assign(iroh.settings, STRICT);
    const tab = await open();
    await tab.signIn();
    await tab.press('Profile');
    await tab.sees('sample.analyst@example.com');
    await tab.goto(`${site.url}#/inspect`);
    await tab.inspect('203.0.113.9');
    iroh.expireAccessTokens();
    await tab.press('Get verdicts');
    await tab.sees('Malicious', 'table');
    expect(iroh.refreshes()).toHaveLength(1);
    await tab.goto(`${site.url}index.html`);
    await tab.sees('Malicious', 'table');
    await tab.inspect('192.0.2.7');
    await tab.press('Sign out');
    await tab.sees('Keep me signed in');
    await expect.poll(tab.stored).not.toMatch(/sealed|192\.0\.2\.7/);
    await tab.signIn();
  });

  test('goes back from IROH, and signs in all the same', async ({ open }) => {
    const tab = await open();
    await tab.press('Sign in');
    await tab.sees('Grant access');
    await tab.back();
    await tab.signIn();
    await tab.inspect('192.0.2.1');
  });

  test('reads PDFs, mails and QR codes', async ({ open }) => {
    const tab = await open();
    await tab.signIn();
    const locked = await lockedZip({ 'a.txt': '192.0.2.66' }, 'infected', { aes: true });
    await tab.openFiles({
      'report.pdf': pdf([[50, 700, 'seen at 192.0.2.61 today']]),
      'japanese.pdf': japanesePdf('通信先 192.0.2.62'),
      'codes.pdf': qrPdf('192.0.2.63', '192.0.2.64'),
      'code.png': qrPng('192.0.2.65'),
      'locked.pdf': pdf([], { locked: true }),
      'mail.eml': MAIL,
      'mail.msg': MSG,
      'signed.eml': `From: a@example.org\nMIME-Version: 1.0\n${opaque(signedData(mailWith({ 'a.zip': locked })))}`,
    });
    await tab.sees('locked with a password');
    await tab.pressInspect();
    for (const host of [61, 62, 63, 64, 65, 66, 45]) await tab.sees(`192.0.2.${host}`, 'table');
    await tab.sees('https://mail.example.com/login?id=7', 'table');
  });

  test('reads a mailbox in several workers', async ({ open }) => {
    const tab = await open();
    await tab.signIn();
    await tab.openFiles({ 'a.mbox': mboxOf(numberedMails(30)) });
    await tab.sees('30 mails');
    await tab.pressInspect();
    await tab.sees('https://mail30.example.net/', 'table');
  });

  test('answers the sample mail, keeps the answer, and tests IROH', async ({ open, site, iroh }) => {
    site.configure({ ...iroh.config, ownDomains: 'corp.example', sandbox: true });
    const tab = await open();
    await tab.signIn();
    await tab.press('Use sample mail');
    await tab.pressInspect();
    await tab.press('Get verdicts');
    await tab.sees('3 malicious');
    await tab.press('Show text');
    await tab.sees('hxxps://login[.]example[.]net');
    await tab.press('Find sightings');
    await tab.sees('Asked about 7 observables');
    await tab.press('Copy summary');
    await tab.sees('Copied the summary');
    await tab.goto(`${site.url}index.html`);
    await tab.sees('Seen on 2 machines');
    await tab.press('Use sample unknown mail');
    await tab.sees('sample-unknown.eml', 'form');
    await tab.press('Inspect only the new');
    await tab.sees('guide.pdf.js hides its type');
    await tab.sees('Likely phishing or spam');
    await tab.press('Get verdicts');
    await tab.sees('No module knows this mail yet');
    await tab.press('More');
    await tab.press('Copy defanged');
    await tab.sees('Copied 16 values');
    await tab.press('Setup');
    await tab.press('Test against IROH');
    await tab.sees('Finished');
  });

  test('keeps a case over a sign-out, opens it from the list in another tab, and erases it', async ({
    open,
  }) => {
    const first = await open();
    await first.signIn();
    await first.inspect('203.0.113.9');
    await first.press('Get verdicts');
    await first.sees('Malicious', 'table');
    await first.type('//textarea[@aria-label="Note"]', 'Sample note');
    await first.press('Cases');
    await first.sees('Sample note', 'table');
    await first.sees('erases your cases', 'header');
    await first.click('//input[@type="checkbox"]');
    await first.sees('keeps your cases', 'header');
    await first.press('Sign out');
    await first.signIn();

    const second = await open();
    // Under its driver, WebKit calls every tab hidden, and a hidden page does not look for stored cases.
    await second.evaluate(
      () => void Object.defineProperty(document, 'visibilityState', { value: 'visible' }),
    );
    await second.press('Cases');
    await second.sees('Sample note', 'table');
    await second.click('//table//a');
    await second.sees('1 malicious', '.answer');
    await second.press('Sign out');
    await second.press('Erase stored cases');
    await second.press('Erase');
    await second.sees('were erased');
    expect(await second.stored()).not.toContain('sealed');
  });

  test('two tabs share one refresh and one sign-out', async ({ open, iroh }) => {
    Object.assign(iroh.settings, STRICT);
    const first = await open();
    await first.signIn();
    const second = await open();
    await second.sees('Sample Analyst', 'header');
    iroh.expireAccessTokens();
    await second.inspect('192.0.2.2');
    await first.show();
    await first.inspect('192.0.2.1');
    expect(iroh.refreshes()).toHaveLength(1);
    await first.press('Sign out');
    await second.show();
    await second.sees('Keep me signed in');
    await expect.poll(second.stored).not.toMatch(/sealed|192\.0\.2\.2/);
  });
});
