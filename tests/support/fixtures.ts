import { test as base, expect } from '@playwright/test';
import { createFaultySandbox, sharedSigner } from './faults.ts';
import { listen, startSite } from './servers.ts';

export { expect };

/** The sandbox on an origin of its own, so that CORS is exercised. */
export async function startIroh(site, signer) {
  const iroh = await createFaultySandbox([site.redirectUri], signer);
  const { origin, close } = await listen(iroh.fetch);
  const config = {
    irohUrl: origin,
    clientId: 'client-sandbox',
    scopes: ['profile', 'inspect', 'enrich:read'],
  };
  return Object.assign(iroh, { origin, close, config });
}

export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  site: async ({}, use) => {
    const site = await startSite();
    await use(site);
    site.close();
  },
  iroh: [
    async ({ site }, use) => {
      const iroh = await startIroh(site, await sharedSigner());
      site.configure(iroh.config);
      await use(iroh);
      iroh.close();
    },
    { auto: true },
  ],
  /** Takes a test's own server, and closes it whether the test passed or not. Being automatic, it outlasts the pages. */
  closeLater: [
    // biome-ignore lint/correctness/noEmptyPattern: as above
    async ({}, use) => {
      const servers = [];
      await use((server) => {
        servers.push(server);
        return server;
      });
      for (const server of servers) await server.close();
    },
    { auto: true },
  ],
  baseURL: ({ site }, use) => use(site.url),

  /** Every test also fails on a script error, a policy violation, a logged token or a request to a third party. */
  context: async ({ context }, use) => {
    const complaints = [];
    context.on('weberror', (error) => complaints.push(String(error.error())));
    context.on('console', (message) => {
      // The browser itself reports every failed request (a missing style sheet by its type), and the tests cause many.
      const fromNetwork =
        /^Failed to load resource|blocked by CORS policy|\('(text\/plain)?'\) is not a supported stylesheet/.test(
          message.text(),
        );
      if ((message.type() === 'error' && !fromNetwork) || message.text().includes('eyJ'))
        complaints.push(message.text());
    });
    context.on('request', (request) => {
      if (!/^(blob:)?https?:\/\/(localhost|plain\.test):|^data:/.test(request.url()))
        complaints.push(request.url());
    });
    await use(context);
    expect(complaints).toEqual([]);
  },
});
