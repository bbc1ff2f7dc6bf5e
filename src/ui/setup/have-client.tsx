import { useSignal } from '@preact/signals';
import { readClientReply } from '../../connections/client-reply.ts';
import { freeName, isNameTaken } from '../../connections/names.ts';
import type { Connection } from '../../iroh/connection.ts';
import type { App } from '../app.ts';
import { useAction } from '../shared/action.ts';
import { Alert } from '../shared/alert.tsx';
import { CopyButton } from '../shared/copy-button.tsx';
import { redirectUri } from '../shared/router.ts';
import { SettingsFields } from './connection-fields.tsx';
import type { ConnectionForm } from './connection-form.ts';
import { Field, Form } from './fields.tsx';
import { addAndUse } from './manage.ts';

function PastedReply({ form }: { form: ConnectionForm }) {
  const text = useSignal('');
  const action = useAction();
  const { result, error } = action.state.value;
  function fill(pasted: string) {
    // A password does not even stay in the box.
    if (/password|secret/i.test(pasted)) text.value = '';
    if (!pasted.trim()) return undefined;
    const { clientId, name, scopes, warnings } = readClientReply(pasted, redirectUri);
    form.clientId.value = clientId;
    form.offerName(name);
    if (scopes.length) form.scopes.value = scopes.join(' ');
    return ['The form is filled in. The reply does not name its region, so check that.', ...warnings].join(
      ' ',
    );
  }
  return (
    <>
      <Field
        label="IROH’s reply (optional)"
        state={text}
        rows={4}
        hint="Paste the JSON that IROH gave when the client was created, and the form fills itself."
        onInput={(pasted) => action.run(() => fill(pasted))}
      />
      <p class="note" role="status">
        {result}
      </p>
      <Alert error={error} />
    </>
  );
}

function nameHint(form: ConnectionForm, saved: Connection[]): string {
  const name = form.name.value.trim();
  if (!name || !isNameTaken(name, saved)) return 'Such as the customer’s name. Optional.';
  if (form.hasTypedName()) return 'Another connection has this name.';
  return `Another connection has this name, so this one will be “${freeName(name, saved)}”.`;
}

export function HaveClient({ app, form }: { app: App; form: ConnectionForm }) {
  const action = useAction();
  return (
    <div class="cards wide-gap">
      <Form action={action} onSubmit={() => addAndUse(app, form)}>
        <SettingsFields form={form} />
        <Field label="Connection name" state={form.name} hint={nameHint(form, app.directory.saved.value)} />
        <Alert error={action.state.value.error} />
        <div>
          <button type="submit" class="primary">
            Save and use
          </button>
        </div>
      </Form>
      <div class="stack">
        <div class="field">
          <b>Redirect URI to register</b>
          <code class="sample">{redirectUri}</code>
        </div>
        <CopyButton label="Copy redirect URI" text={redirectUri} />
        <PastedReply form={form} />
      </div>
    </div>
  );
}
