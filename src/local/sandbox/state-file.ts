import { readFile, rename } from 'node:fs/promises';
import { join } from 'node:path';
import * as v from 'valibot';
import { replaceFile } from '../replace-file.ts';
import { NewClient } from './api.ts';
import { createSigner } from './signer.ts';
import { createState, SANDBOX_CLIENT_ID, type State } from './state.ts';

const FORMAT_VERSION = 1;

const Strings = v.array(v.string());
const SavedState = v.object({
  version: v.literal(FORMAT_VERSION),
  key: v.record(v.string(), v.string()),
  clients: v.array(v.object({ ...NewClient.entries, id: v.string() })),
  consents: v.array(
    v.object({
      id: v.string(),
      clientId: v.string(),
      asked: Strings,
      granted: Strings,
      revoked: v.boolean(),
    }),
  ),
  codes: v.array(
    v.tuple([v.string(), v.object({ redirectUri: v.string(), challenge: v.string(), method: v.string() })]),
  ),
  replaced: v.array(v.tuple([v.string(), v.number()])),
  logins: Strings,
});

/** One file for each port. A session belongs to one origin, and two servers at once then never share a file. */
export const stateFileFor = (folder: string, port: number) => join(folder, `sandbox-${port}.json`);

const serialize = ({ signer, clients, consents, codes, replaced, logins }: State) =>
  JSON.stringify({
    version: FORMAT_VERSION,
    key: signer.privateJwk,
    clients: [...clients.values()].filter(({ id }) => id !== SANDBOX_CLIENT_ID),
    consents: [...consents.values()].map(({ id, client, asked, granted, revoked }) => ({
      id,
      clientId: client.id,
      asked,
      granted,
      revoked,
    })),
    codes: [...codes],
    replaced: [...replaced],
    logins,
  });

async function deserialize(text: string, redirects: string[]): Promise<State> {
  const saved = v.parse(SavedState, JSON.parse(text));
  const signer = await createSigner(saved.key);
  // A damaged key can still be imported, and would then fail every sign-in.
  if (!(await signer.open(await signer.sign({}))))
    throw new Error('The key does not verify its own signature.');
  const state = createState(redirects, signer);
  for (const client of saved.clients) state.clients.set(client.id, client);
  for (const { clientId, ...consent } of saved.consents) {
    const client = state.clients.get(clientId);
    if (client) state.consents.set(consent.id, { ...consent, client, account: state.settings.account });
  }
  return { ...state, codes: new Map(saved.codes), replaced: new Map(saved.replaced), logins: saved.logins };
}

async function load(file: string, redirects: string[]): Promise<State> {
  try {
    return await deserialize(await readFile(file, 'utf8'), redirects);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') {
      const aside = `${file}.damaged`;
      const moved = await rename(file, aside).then(
        () => ` The file is now ${aside}.`,
        () => '',
      );
      // The error itself is left out: it can quote the key.
      console.warn(`The sandbox was reset, because ${file} could not be read. Sign in again.${moved}`);
    }
    return createState(redirects, await createSigner());
  }
}

/** The state that the last run left, or a new one. Neither a damaged file nor a full disk stops the sandbox. */
export async function openStateFile(file: string, redirects: string[]) {
  const state = await load(file, redirects);
  let lastSaved = serialize(state);
  let hasWarned = false;

  /** Synchronous, so that an older state can never be written over a newer one. */
  function save() {
    const text = serialize(state);
    if (text === lastSaved) return;
    try {
      replaceFile(file, text, { isPrivate: true });
      lastSaved = text;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (!hasWarned)
        console.warn(`${file} cannot be written (${code}), so a restart will end the sandbox’s sessions.`);
      hasWarned = true;
    }
  }

  return { state, save };
}
