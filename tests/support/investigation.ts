import { expect, vi } from 'vitest';
import { createInvestigation } from '../../src/investigation/investigation.ts';
import { CONNECTION, createBrowser } from './tabs.ts';

// Node has no Worker; the reading itself is the real one.
vi.mock('../../src/documents/read-in-worker.ts', async () => {
  const { readDocument } = await import('../../src/documents/read.ts');
  return {
    readInWorker: async ({ name, content, ownDomains }) =>
      readDocument(
        name,
        typeof content === 'string' ? content : new Uint8Array(await content.arrayBuffer()),
        { ownDomains },
      ),
  };
});

export const done = (task) =>
  vi.waitFor(() => expect(task.value?.progress.value.phase).toBe('done'), { timeout: 20_000 });
export const valuesOf = ({ run }) => run.value.view.filtered.value.map(({ value }) => value);

export async function setUp(settings) {
  const { iroh, openTab, consent, finish } = await createBrowser();
  const session = await openTab({ ...CONNECTION, scopes: ['inspect', 'enrich:read'] });
  await finish(session, await consent(session));
  session.close();
  const { owner } = session.state.value;
  const notes = session.notes(owner);

  async function open(items = new Map(), tabId = 'first') {
    const tabStorage = { get: (name) => items.get(name), set: (name, value) => !!items.set(name, value) };
    const around = { fetch: session.fetch, notes, connection: 'c', owner, tabStorage, tabId, now: Date.now };
    const investigation = createInvestigation({
      ...around,
      ownDomains: ['corp.example'],
      wantsVerdicts: () => false,
      ...settings,
    });
    await vi.waitFor(() => expect(investigation.reading.value).toBe(0), { timeout: 20_000 });
    return {
      ...investigation,
      reload: () => open(items, tabId),
      duplicate: () => open(new Map(items), 'second'),
      async inspectText(text) {
        investigation.draft.setText(text);
        await investigation.inspect();
        await done(investigation.run.value.tasks.inspect);
        return investigation.run.value;
      },
    };
  }
  const asked = (path) => iroh.sent(path).map(({ body }) => JSON.parse(body).map(({ value }) => value));
  return { iroh, notes, owner, open, asked, tab: await open() };
}

export async function investigate(tab, text) {
  const run = await tab.inspectText(text);
  run.getVerdicts(run.view.forVerdicts.value);
  await done(run.tasks.verdicts);
  run.findSightings(run.view.forSightings.value);
  await done(run.tasks.sightings);
  return run;
}
