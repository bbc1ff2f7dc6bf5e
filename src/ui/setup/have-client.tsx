import { useSignal } from '@preact/signals';
import { readClientReply } from '../../connections/client-reply.ts';
import type { App } from '../app.ts';
import { useAction } from '../shared/action.ts';
import { Alert } from '../shared/alert.tsx';
import { hostLabel } from '../shared/connection-label.ts';
import { CopyButton } from '../shared/copy-button.tsx';
import { hrefOf, redirectUri } from '../shared/router.ts';
import { Field, Form } from './fields.tsx';
import { saveAndUse } from './manage.ts';
import { HostFields, ScopesField, type Target } from './target.tsx';

function PastedReply({ target }: { target: Target }) {
  const text = useSignal('');
  const action = useAction();
  const { result, error } = action.state.value;
  function fill(pasted: string) {
    // A password does not even stay in the box.
    if (/password|secret/i.test(pasted)) text.value = '';
    if (!pasted.trim()) return undefined;
    const { clientId, name, scopes, warnings } = readClientReply(pasted, redirectUri);
    target.clientId.value = clientId;
    if (name) target.name.value = name;
    if (scopes.length) target.scopes.value = scopes.join(' ');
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

export function HaveClient({ app, target }: { app: App; target: Target }) {
  const action = useAction();
  const replaces = app.directory.saved.value.some(({ name }) => name === target.name.value.trim());
  async function save() {
    const connection = target.toConnection();
    const name = target.name.value.trim() || `${hostLabel(connection)} ${connection.clientId}`;
    await saveAndUse(app, { ...connection, name });
    location.hash = hrefOf('Inspect');
  }
  return (
    <div class="cards wide-gap">
      <Form onSubmit={() => action.run(save)}>
        <HostFields target={target} />
        <Field
          label="Client ID"
          state={target.clientId}
          hint="Of a public client. A client password is never used."
        />
        <ScopesField target={target} />
        <Field
          label="Our own domains"
          state={target.ownDomains}
          hint="Optional, with spaces between them. Their hosts and addresses are not sent to modules unless you select them."
        />
        <Field
          label="Connection name"
          state={target.name}
          hint={
            replaces
              ? 'This replaces the saved connection of that name.'
              : 'Such as the customer’s name. Optional.'
          }
        />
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
        <PastedReply target={target} />
      </div>
    </div>
  );
}
