import { test as base, expect } from '../support/fixtures.ts';
import {
  DRAWN,
  describeDrawing,
  fetchingMail,
  PRESSABLE,
  sendHostingHeaders,
  startSenderServer,
} from '../support/preview.ts';
import { inEachEngine } from './each-engine.ts';

/** Runs in the page. Should both cleanings miss something, the frame itself must stop it. */
async function addUncleanMarkup(origin) {
  const frame = document.querySelector('iframe').contentDocument;
  const script = Object.assign(frame.createElement('script'), { text: "top.document.title = 'ran'" });
  const image = Object.assign(frame.createElement('img'), { src: `${origin}/unclean` });
  frame.body.append(script, image);
  await image.decode().catch(() => {});
}

inEachEngine(base, (test) => {
  test('a mail’s preview is drawn, and fetches, runs and opens nothing', async ({
    open,
    site,
    closeLater,
  }) => {
    const sender = closeLater(await startSenderServer());
    sendHostingHeaders(site);
    const tab = await open();
    await tab.signIn();
    await tab.openFiles({ 'a.eml': fetchingMail(sender.origin) });
    await tab.sees('a.eml', 'form');
    await tab.pressInspect();
    await tab.press('Show preview');
    await expect.poll(() => tab.evaluate(describeDrawing)).toEqual(DRAWN);
    await tab.sees('remote pictures not loaded');

    for (const id of [...PRESSABLE, 'plain']) await tab.clickInFrame(id);
    await tab.sees('/plain', '.mail-frame [role=status]');
    expect(await tab.evaluate(describeDrawing)).toEqual(DRAWN);
    await tab.evaluate(addUncleanMarkup, sender.origin);
    expect(await tab.evaluate(() => document.title)).not.toBe('ran');
    expect(sender.seen).toEqual([]);

    // The server would have noticed this browser.
    await tab.goto(`${sender.origin}/visit`);
    expect(sender.seen).toContain('GET /visit HTTP/1.1');
  });
});
