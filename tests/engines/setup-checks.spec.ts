import { answer } from '../support/faults.ts';
import { test as base } from '../support/fixtures.ts';
import { listen } from '../support/servers.ts';
import { inEachEngine } from './each-engine.ts';

inEachEngine(base, (test) => {
  test('gives the line of a syntax error, and tells CORS from a dead host', async ({
    open,
    site,
    iroh,
    closeLater,
  }) => {
    site.files.set('/config.json', '{\n"region": eu\n}');
    const tab = await open();
    await tab.sees('line 2,');
    const host = closeLater(await listen(answer(200, { issuer: 'IROH Auth' })));
    site.configure({ ...iroh.config, irohUrl: host.origin });
    await tab.goto(`${site.url}index.html#/setup`);
    await tab.press('Check this connection');
    await tab.sees('because of CORS');
    host.close();
    await tab.press('Check this connection');
    await tab.sees('Nothing answers');
  });
});
