import { useSignal } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import { keepsSession, type Settings } from '../../connections/saved.ts';
import { type Action, createAction } from '../../investigation/action.ts';
import type { App } from '../app.ts';
import { Alert } from '../shared/alert.tsx';
import { Button } from '../shared/button.tsx';
import { Card } from '../shared/card.tsx';
import { ConfirmDialog } from '../shared/confirm.tsx';
import { connectionLabel } from '../shared/connection-label.ts';
import { OwnDomainsField, SettingsFields } from './connection-fields.tsx';
import { checkSettings } from './connection-form.ts';
import { type DefaultEdit, type SavedEdit, stopEditing } from './editing.ts';
import { Field, Form } from './fields.tsx';
import { isInUse, saveAddedDomains, saveEdit, WHAT_IS_ERASED } from './manage.ts';
import { focusEditButton } from './saved-connections.tsx';

interface CardProps {
  app: App;
  title: string;
  edit: SavedEdit | DefaultEdit;
  action: Action;
  onSubmit(): unknown;
  children: ComponentChildren;
}

function close({ connection }: SavedEdit | DefaultEdit) {
  stopEditing();
  focusEditButton(connection);
}

function EditCard({ app, title, edit, action, onSubmit, children }: CardProps) {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    element.current?.querySelector('input')?.focus({ preventScroll: true });
    element.current?.scrollIntoView({ block: 'nearest' });
  }, [edit]);
  return (
    <div class="editor" ref={element}>
      <Card title={title}>
        <Form action={action} onSubmit={onSubmit}>
          {children}
          <Alert error={action.state.value.error} />
          <div class="row">
            <button type="submit" class="primary">
              {isInUse(app, edit.connection) ? 'Save and use' : 'Save'}
            </button>
            <Button onClick={() => close(edit)}>Cancel</Button>
          </div>
        </Form>
      </Card>
    </div>
  );
}

export function EditSaved({ app, edit }: { app: App; edit: SavedEdit }) {
  const { connection, form } = edit;
  const label = connectionLabel(connection);
  const action = useMemo(createAction, [edit]);
  /** The settings that wait for the user's answer. */
  const asked = useSignal<Settings>();
  async function save(settings: Settings) {
    await saveEdit(app, connection, settings, form.name.value.trim() || label);
    close(edit);
  }
  async function submit() {
    const settings = form.toSettings();
    if (keepsSession(connection, settings)) await save(settings);
    else asked.value = settings;
  }
  const settings = asked.value;
  return (
    <>
      <EditCard app={app} title={`Edit “${label}”`} edit={edit} action={action} onSubmit={submit}>
        <Field label="Connection name" state={form.name} hint="Renaming keeps the session and the cases." />
        <SettingsFields form={form} />
        <p class="quiet">
          New scopes apply from the next sign-in. Another region or client ID erases the session and the
          cases.
        </p>
      </EditCard>
      {settings && (
        <ConfirmDialog
          question={`Give “${label}” another ${settings.irohUrl === connection.irohUrl ? 'client' : 'host'}? ${WHAT_IS_ERASED} are erased, and you sign in again.`}
          answer="Save and erase"
          onConfirm={() => action.run(() => save(settings))}
          onClose={() => {
            asked.value = undefined;
          }}
        />
      )}
    </>
  );
}

export function EditDefault({ app, edit }: { app: App; edit: DefaultEdit }) {
  const { connection, addedBefore, added } = edit;
  const action = useMemo(createAction, [edit]);
  async function save() {
    const { ownDomains = [] } = checkSettings({ ...connection, ownDomains: added.value });
    await saveAddedDomains(app, connection, addedBefore, ownDomains);
    close(edit);
  }
  return (
    <EditCard
      app={app}
      title={`Edit “${connectionLabel(connection)}”`}
      edit={edit}
      action={action}
      onSubmit={save}
    >
      <p>
        This connection comes from <code>config.json</code>, which names{' '}
        {connection.ownDomains ? <code>{connection.ownDomains.join(' ')}</code> : 'no domain'} as ours. What
        you add here applies in this browser only. To give it to everyone, download <code>config.json</code>{' '}
        afterwards and put it on the site.
      </p>
      <OwnDomainsField state={added} />
    </EditCard>
  );
}
