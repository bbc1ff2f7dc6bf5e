// The forms that add a connection outlive the page: they are in this tab's sessionStorage. What a signed-in user
// typed is filed under their connection, where it is erased with their draft. A token or a reply is never in them.

import { effect, Signal, signal, untracked } from '@preact/signals';
import { useMemo } from 'preact/hooks';
import { type Action, createAction } from '../../investigation/action.ts';
import { SETUP_PREFIX } from '../../investigation/draft.ts';
import type { ClientModel, CreatedClient } from '../../iroh/clients.ts';
import { connectionKey } from '../../iroh/connection.ts';
import { asObject, asText, parseJson } from '../../iroh/json.ts';
import { scrubTokens } from '../../iroh/secrets.ts';
import type { App } from '../app.ts';
import { tabStorage } from '../shared/web-storage.ts';
import { type ClientForm, createClientForm } from './client-form.ts';
import { type ConnectionForm, createConnectionForm } from './connection-form.ts';

/** A client as it was sent and as IROH answered. Later changes to the form do not reach it. */
export interface Creation extends CreatedClient {
  irohUrl: string;
  model: ClientModel;
}

export interface SetupForms {
  /** Differs once the forms have been emptied for another user. */
  id: number;
  /** Its host is that of the client's form too. */
  connection: ConnectionForm;
  client: ClientForm;
  showsCreate: Signal<boolean>;
  /** Newest first. */
  creations: Signal<Creation[]>;
  /** The request that creates a client, which can end while another page is shown. */
  creating: Action;
}

/** Whose the forms are. Both are empty if nobody was signed in. */
interface Owner {
  connection: string;
  sessionId: string;
}

const VERSION = 1;
const NOBODY: Owner = { connection: '', sessionId: '' };

function signedInUser({ client, session }: App): Owner | undefined {
  const state = client.peek()?.state;
  const connection = session.peek()?.connection;
  if (!connection || state?.status !== 'signed-in') return undefined;
  return { connection: connectionKey(connection), sessionId: state.owner };
}

/** As with the draft, a session that IROH ended keeps them for when the same user is back. */
function hasLeft({ client, session }: App, owner: Owner): boolean {
  const state = client.peek()?.state;
  const connection = session.peek()?.connection;
  if (!connection || connectionKey(connection) !== owner.connection) return false;
  if (state?.status === 'signed-in') return state.owner !== owner.sessionId;
  return state?.status === 'signed-out' && ['none', 'signed-out', 'idle'].includes(state.reason);
}

/** Every signal in the forms, under a name such as `client.redirects`. These names are the stored format. */
function fieldsOf(forms: object, prefix = ''): [string, Signal<unknown>][] {
  return Object.entries(forms).flatMap(([name, value]): [string, Signal<unknown>][] => {
    if (value instanceof Signal) return [[prefix + name, value]];
    return name === 'connection' || name === 'client' ? fieldsOf(value, `${name}.`) : [];
  });
}

function readStored() {
  const name = tabStorage.names().find((name) => name.startsWith(SETUP_PREFIX));
  const record = asObject(name && parseJson(tabStorage.get(name) ?? ''));
  if (!name || record.version !== VERSION) return undefined;
  const owner = { connection: name.slice(SETUP_PREFIX.length), sessionId: asText(record.sessionId) ?? '' };
  return { owner, values: asObject(record.values) };
}

function eraseStored() {
  for (const name of tabStorage.names()) if (name.startsWith(SETUP_PREFIX)) tabStorage.set(name);
}

let lastId = 0;

function createForms({ directory }: App): SetupForms {
  const connection = createConnectionForm(directory.all.peek(), directory.active.peek());
  return {
    id: ++lastId,
    connection,
    client: createClientForm(),
    showsCreate: signal(false),
    creations: signal<Creation[]>([]),
    creating: createAction(),
  };
}

function restore(forms: SetupForms, values: Record<string, unknown>) {
  const { region, sandboxUrl } = forms.connection;
  const firstRegion = region.peek();
  for (const [name, field] of fieldsOf(forms))
    if (typeof values[name] === typeof field.peek()) field.value = values[name];
  if (region.peek() === 'sandbox' && !sandboxUrl) region.value = firstRegion;
}

/** Counts the times that open forms found their record erased, as by a sign-out on a connection that is off screen. */
const erasures = signal(0);

/** Builds the forms from what is stored, and stores each change. */
function load(app: App) {
  const forms = createForms(app);
  let stored = readStored();
  if (stored && hasLeft(app, stored.owner)) {
    eraseStored();
    stored = undefined;
  }
  if (stored) restore(forms, stored.values);
  let owner = stored?.owner ?? NOBODY;
  let isTouched = !!stored;
  let isStored = !!stored;

  const values = () => Object.fromEntries(fieldsOf(forms).map(([name, field]) => [name, field.value]));
  const wasErased = () => isStored && !tabStorage.get(SETUP_PREFIX + owner.connection);

  function save() {
    // A reply that comes after the sign-out must not bring them back.
    if (wasErased()) {
      erasures.value++;
      return;
    }
    owner = signedInUser(app) ?? owner;
    isTouched = true;
    eraseStored();
    const record = { version: VERSION, sessionId: owner.sessionId, values: values() };
    // A token can be pasted into the wrong field.
    isStored = tabStorage.set(SETUP_PREFIX + owner.connection, scrubTokens(JSON.stringify(record)));
  }

  const atFirst = JSON.stringify(values());
  const stop = effect(() => {
    if (JSON.stringify(values()) !== atFirst || isTouched) untracked(save);
  });

  return {
    forms,
    stop,
    isWorthKeeping: () => isTouched && !wasErased() && !hasLeft(app, owner),
    /** What was typed before a sign-in belongs to whoever then comes back to it. */
    claim() {
      if (!owner.sessionId) save();
    },
  };
}

let current: ReturnType<typeof load> | undefined;

function open(app: App): SetupForms {
  if (current?.isWorthKeeping()) current.claim();
  else {
    current?.stop();
    current = load(app);
  }
  const { forms } = current;
  const active = app.directory.active.value;
  if (active && !forms.showsCreate.value) forms.connection.offerHost(active);
  return forms;
}

export function useSetupForms(app: App): SetupForms {
  const reasonsToEmpty = [app.client.value?.state, app.directory.saved.value.length, erasures.value];
  return useMemo(() => untracked(() => open(app)), reasonsToEmpty);
}
