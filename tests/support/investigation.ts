import { answerOf } from '../../src/cases/report/answer.ts';
import { mailSections } from '../../src/cases/report/mail-sections.ts';
import { reachOf } from '../../src/cases/report/reach.ts';
import { toSummary } from '../../src/cases/report/summary.ts';
import { readDocument, rereadDocument } from '../../src/documents/read.ts';
import { createDraft } from '../../src/investigation/draft.ts';
import { createInvestigation } from '../../src/investigation/investigation.ts';
import { migrations } from '../../src/investigation/migrate-draft.ts';
import { modules } from '../../src/investigation/modules.ts';
import { createStoredFiles } from '../../src/investigation/stored-files.ts';
import { triageMails } from '../../src/triage/triage-mails.ts';
import { CONNECTION, createBrowser } from './tabs.ts';

/** Node has no Worker; the reading itself is the real one. */
export async function readHere({ name, content, ownDomains, used }, _signal, progress) {
  if (content.children) return rereadDocument(content, ownDomains);
  return readDocument(name, content, { ownDomains, used, progress });
}

/** Settles when the case has no requests under way. */
export const settled = ({ running }) =>
  new Promise((resolve) => {
    const stop = running.subscribe(() =>
      queueMicrotask(() => {
        if (running.peek().size) return;
        stop();
        resolve();
      }),
    );
  });

export const valuesOf = ({ activeCase }) => activeCase.value.view.filtered.value.map(({ value }) => value);
export const answerIn = ({ state }) => answerOf(state.value);
export const reachIn = ({ state }) => reachOf(state.value);
export const summaryOf = ({ state, decisions }) =>
  toSummary(state.value, { decisions: decisions.value, mails: mailSections(state.value) });

/** One tab. `items` is its sessionStorage, and `deps` has at least `fetch`, `records` and `history`. */
export async function openInvestigation(deps, { items = new Map(), tabId = 'first', sessionId = 's' } = {}) {
  const tabStorage = { get: (name) => items.get(name), set: (name, value) => !!items.set(name, value) };
  const draft = createDraft({ tabStorage, connection: 'c', sessionId, tabId });
  const defaults = {
    readDocument: readHere,
    triage: async (input, ownDomains) => triageMails(input, ownDomains),
    now: Date.now,
    ownDomains: ['corp.example'],
    wantsVerdicts: () => false,
    mayAsk: () => true,
    announce() {},
    migrations,
    modules: async () => modules,
  };
  const investigation = createInvestigation({ ...defaults, ...deps }, draft, async (...given) =>
    createStoredFiles(...given),
  );
  await investigation.restored;
  return {
    ...investigation,
    draft,
    async reload(changed) {
      // A real reload comes in a task of its own.
      await new Promise(setImmediate);
      draft.close();
      return openInvestigation({ ...deps, ...changed }, { items, tabId, sessionId });
    },
    duplicate: () =>
      openInvestigation(deps, { items: new Map(items), tabId: crypto.randomUUID(), sessionId }),
    newCase() {
      draft.setText('');
      return investigation.newCase();
    },
    async inspectText(text) {
      draft.setText(text);
      await investigation.inspect();
      await settled(investigation.activeCase.value);
      return investigation.activeCase.value;
    },
  };
}

/** A tab that is signed in to the sandbox. */
export async function setUp(settings) {
  const { iroh, openTab, consent, finish } = await createBrowser();
  const session = await openTab({ ...CONNECTION, scopes: ['inspect', 'enrich:read'] });
  await finish(session, await consent(session));
  session.close();
  const sessionId = session.state.value.owner;
  const records = session.notes(sessionId);
  const history = session.history(sessionId).records;
  const open = (items, tabId) =>
    openInvestigation({ fetch: session.fetch, records, history, ...settings }, { items, sessionId, tabId });
  const asked = (path) => iroh.sent(path).map(({ body }) => JSON.parse(body).map(({ value }) => value));
  return { iroh, records, history, sessionId, open, asked, tab: await open() };
}

export const getVerdicts = ({ ask, view }) => ask('verdicts', view.forVerdicts.value);
export const findSightings = ({ ask, view }) => ask('sightings', view.forSightings.value);

export async function investigate(tab, text) {
  const activeCase = await tab.inspectText(text);
  await getVerdicts(activeCase);
  await findSightings(activeCase);
  return activeCase;
}
