import { TOKEN } from '../support/faults.ts';
import { test as base, expect, isolateConsentPage, REPLACING, withPopup } from '../support/own-app.ts';
import { inEachEngine } from './each-engine.ts';

async function openApp(open, app, script = withPopup()) {
  app.options.redirectUri = '/callback.html';
  app.pages = { '*': script, '/callback.html': REPLACING };
  const tab = await open(`${app.origin}/reports/42`, 'window');
  await tab.sees('signed-out', 'output');
  return tab;
}

async function openPopup(tab) {
  const popup = await tab.pressForPopup('Sign in');
  await popup.sees('Grant access');
  return popup;
}

/** A driver's own click waits for the next page, which closes. */
async function decide(popup, decision) {
  await popup.show();
  await popup.evaluate(
    (decision) => void setTimeout(() => document.querySelector(`[value=${decision}]`).click(), 100),
    decision,
  );
  await popup.expectClosed();
}

async function expectEnd(tab, words) {
  await tab.show();
  await tab.sees(words, 'h1');
}

inEachEngine(base, (test) => {
  for (const isIsolated of [false, true]) {
    const where = isIsolated ? 'behind a Cross-Origin-Opener-Policy' : 'with its opener';

    test(`a popup ${where} is aborted, denied, and then signs in`, async ({ open, app, iroh }) => {
      if (isIsolated) isolateConsentPage(iroh);
      const tab = await openApp(open, app);
      const aborted = await openPopup(tab);
      expect(await aborted.evaluate(() => window.opener === null)).toBe(isIsolated);
      await tab.show();
      await tab.evaluate(() => cancel());
      await expectEnd(tab, 'IrohError popup_aborted');
      await (isIsolated ? decide(aborted, 'authorize') : aborted.expectClosed());

      await tab.show();
      await decide(await openPopup(tab), 'deny');
      await expectEnd(tab, 'Access was denied');
      expect(iroh.sent(TOKEN)).toEqual([]);

      await decide(await openPopup(tab), 'authorize');
      await expectEnd(tab, 'resolved signed-in');
      expect(app.loads.filter((path) => path !== '/callback.html')).toEqual(['/reports/42']);
    });
  }

  test('a popup that is left alone times out', async ({ open, app }) => {
    const tab = await openApp(open, app, withPopup({ timeout: 500 }));
    await tab.press('Sign in');
    await tab.sees('IrohError popup_timeout', 'h1');
  });

  test('a popup without a click is blocked', async ({ open, app }) => {
    const tab = await openApp(open, app, `${withPopup()} document.querySelector('button').onclick();`);
    await tab.sees('IrohError popup_blocked', 'h1');
  });
});
