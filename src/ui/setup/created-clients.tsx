import type { ClientModel } from '../../iroh/clients.ts';
import { Button } from '../shared/button.tsx';
import { ConfirmButton } from '../shared/confirm.tsx';
import { approvalRequest } from './client-form.ts';
import type { Creation, SetupForms } from './setup-forms.ts';
import { Snippet } from './snippet.tsx';

function describe({ id, approved, approvalStatus = 'waiting' }: Creation): string {
  const status = approved
    ? 'It is approved, and ready to use.'
    : `It was not approved at once (${approvalStatus}): send the approval request.`;
  return `Created ${id}. ${status}`;
}

/** Whether the form still describes this client. */
export const isAsCreated = (creation: Creation, irohUrl: string, model: ClientModel) =>
  creation.irohUrl === irohUrl && JSON.stringify(creation.model) === JSON.stringify(model);

interface Props {
  forms: SetupForms;
  /** The host that the form names now. */
  irohUrl: string;
  onUse(): void;
}

/** The newest client that this tab has created. Dismissing it shows the one before. */
export function CreatedClients({ forms: { connection, client, creations }, irohUrl, onUse }: Props) {
  const [newest, ...earlier] = creations.value;
  function use({ id, irohUrl, model }: Creation) {
    connection.setClient({ irohUrl, clientId: id, scopes: model.scopes });
    connection.offerName(model.name);
    onUse();
  }
  function dismiss() {
    creations.value = earlier;
    document.querySelector<HTMLElement>('input.secret')?.focus();
  }
  return (
    <>
      <p class="note" role="status">
        {newest && describe(newest)}
      </p>
      {newest && (
        <>
          <Snippet title="Approval request" text={approvalRequest(newest.model, newest.irohUrl, newest.id)} />
          {!isAsCreated(newest, irohUrl, client.model()) && (
            <p class="quiet">
              The form now differs from this client. The approval request describes the client as it was
              created.
            </p>
          )}
          <div class="row">
            <Button onClick={() => use(newest)}>Use this client</Button>
            <ConfirmButton
              label="Dismiss"
              question={`Dismiss ${newest.id}? This page forgets its id and its approval request. The client stays in XDR.`}
              answer="Dismiss it"
              onConfirm={dismiss}
            />
          </div>
          {earlier.length > 0 && (
            <p class="quiet">
              Before it: <code>{earlier.map(({ id }) => id).join(', ')}</code>. Dismiss this client to see the
              one before.
            </p>
          )}
        </>
      )}
    </>
  );
}
