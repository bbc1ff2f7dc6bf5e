import { type Signal, signal } from '@preact/signals';
import { addedDomainsIn, type Directory } from '../../connections/directory.ts';
import { shownName } from '../../connections/names.ts';
import type { Connection } from '../../iroh/connection.ts';
import { page } from '../shared/router.ts';
import { type ConnectionForm, createConnectionForm } from './connection-form.ts';

export interface SavedEdit {
  kind: 'saved';
  /** As it was when Edit was pressed. */
  connection: Connection;
  form: ConnectionForm;
}

/** Of the default connection, only the own domains can be set in the browser. */
export interface DefaultEdit {
  kind: 'default';
  /** As config.json has it. */
  connection: Connection;
  addedBefore: string[];
  added: Signal<string>;
}

/** Kept outside the page's component, which is built anew when another tab changes the connection in use. */
export const editing = signal<SavedEdit | DefaultEdit>();

export function stopEditing() {
  editing.value = undefined;
}

page.subscribe(stopEditing);

export function startEditing({ all, configured, addedDomains }: Directory, connection: Connection) {
  if (connection.name) {
    const form = createConnectionForm([connection, ...all.peek()]);
    form.setClient(connection);
    form.name.value = shownName(connection);
    form.ownDomains.value = connection.ownDomains?.join(' ') ?? '';
    editing.value = { kind: 'saved', connection, form };
  } else {
    const addedBefore = addedDomainsIn(addedDomains.peek(), connection);
    const added = signal(addedBefore.join(' '));
    editing.value = { kind: 'default', connection: configured.peek() ?? connection, addedBefore, added };
  }
}
