import { useSignal } from '@preact/signals';
import { bearerFetch } from '../../auth/authorized-fetch.ts';
import { messageOf } from '../../investigation/action.ts';
import {
  approvalReasons,
  CLIENTS_PATH,
  type ClientModel,
  type CreatedClient,
  createClient,
  scopesBeyond,
} from '../../iroh/clients.ts';
import { toCurl } from '../../iroh/curl.ts';
import { IrohError, isFailure, statusOf } from '../../iroh/errors.ts';
import { asList, asObject } from '../../iroh/json.ts';
import { whoami } from '../../iroh/profile.ts';
import type { IrohFetch } from '../../iroh/transport.ts';
import type { App } from '../app.ts';
import { Alert } from '../shared/alert.tsx';
import { Checkbox } from '../shared/checkbox.tsx';
import { approvalRequest, checkModel, redirectsProblem } from './client-form.ts';
import { HostFields, ScopesField } from './connection-fields.tsx';
import { CreatedClients, isAsCreated } from './created-clients.tsx';
import { Field, Form } from './fields.tsx';
import type { SetupForms } from './setup-forms.ts';
import { Snippet } from './snippet.tsx';

const refused = (message: string) => new IrohError('rejected', message);

/** A token that may not call whoami leaves this check to IROH. */
async function checkScopes(fetch: IrohFetch, client: ClientModel) {
  const profile = await whoami(fetch).catch((error) => {
    if (statusOf(error) === 401)
      throw refused('IROH does not accept the token. It may have expired, or be from another region.');
    if (!isFailure(error, 'missing-scope')) throw error;
  });
  const held = asList(asObject(profile?.user).scopes).map(String);
  const lacking = scopesBeyond(held, client);
  if (held.length && lacking.length) {
    throw refused(
      `Your user lacks ${lacking.join(', ')}, so the client cannot have it. Remove it, or ask an administrator.`,
    );
  }
}

async function create(fetch: IrohFetch, client: ClientModel): Promise<CreatedClient> {
  await checkScopes(fetch, client);
  return createClient(fetch, client).catch((error) => {
    if (isFailure(error, 'missing-scope'))
      throw refused(
        'The token lacks the oauth scope, or one that the client asks for. Get one that has them.',
      );
    if (!isFailure(error, 'unavailable')) throw error;
    throw refused(
      'IROH did not confirm, and the client may exist all the same. Look at API Clients in XDR before you try again.',
    );
  });
}

interface Props {
  app: App;
  forms: SetupForms;
  onUse(): void;
}

export function CreateClient({ app, forms, onUse }: Props) {
  const { connection, client: form, creations, creating: action } = forms;
  // In this component alone: it goes when the form does.
  const token = useSignal('');
  const { busy, error } = action.state.value;
  const client = form.model();
  const json = JSON.stringify(client, null, 2);

  const badRedirects = redirectsProblem(client);
  let irohUrl = '';
  let problem = '';
  try {
    irohUrl = connection.toSettings({ clientId: 'unknown', scopes: client.scopes, ownDomains: [] }).irohUrl;
    checkModel(client);
  } catch (failure) {
    problem = messageOf(failure);
  }

  async function submit() {
    const bearer = token.value.trim().replace(/^Bearer\s+|"/gi, '');
    if (problem) throw refused(problem);
    if (!/^[!-~]+$/.test(bearer))
      throw refused('Paste an access token that has the oauth scope, or use the cURL command.');
    const created = await create(bearerFetch(app.platform.send, irohUrl, bearer), client);
    token.value = '';
    creations.value = [{ ...created, irohUrl, model: client }, ...creations.value];
    if (!connection.clientId.value) {
      connection.setClient({ irohUrl, clientId: created.id, scopes: client.scopes });
      connection.offerName(client.name);
    }
  }

  const [newest] = creations.value;
  const isApproved = newest?.approved && isAsCreated(newest, irohUrl, client);
  const headers = { authorization: 'Bearer $ACCESS_TOKEN', 'content-type': 'application/json' };
  return (
    <Form action={action} onSubmit={submit}>
      <div class="cards wide-gap">
        <div class="stack">
          <HostFields form={connection} />
          <Field label="Client name" state={form.name} />
          <Field label="Description" state={form.description} />
          <ScopesField state={form.scopes} />
          <Field
            label="Redirect URIs"
            state={form.redirects}
            problem={badRedirects}
            rows={2}
            hint="Whole URLs, with commas, spaces or new lines between them."
          />
          <Field
            label="Availability"
            state={form.availability}
            options={{ user: 'Only me', org: 'My organization', everyone: 'Everyone' }}
          />
          <Field
            label="Refresh token lifetime (seconds)"
            state={form.refreshSeconds}
            hint="Empty means unlimited. A limit ends a token that is left unused; one that is kept in use, even by a thief, is renewed."
          />
          <Field label="Access token lifetime (seconds)" state={form.accessSeconds} hint="Empty means 600." />
          <Field
            label="Audiences"
            state={form.audiences}
            hint="Optional, with spaces or commas between them."
          />
          <Checkbox label="Allow users who lack some of the scopes" state={form.partialScopes} />
        </div>
        <div class="stack">
          {problem ? (
            <p class="note warning">
              {problem === badRedirects ? 'Correct the redirects, and the request appears here.' : problem}
            </p>
          ) : (
            <>
              {!isApproved && (
                <div class="note warning" aria-live="polite">
                  <b>An IROH administrator must approve this client:</b>
                  <ul class="reasons">
                    {approvalReasons(client).map((reason) => (
                      <li key={reason}>{reason}</li>
                    ))}
                  </ul>
                </div>
              )}
              {!creations.value.length && (
                <Snippet title="Approval request" text={approvalRequest(client, irohUrl)} />
              )}
              <Snippet title="JSON" text={json} />
              <Snippet
                title="cURL command"
                text={toCurl({ method: 'POST', url: irohUrl + CLIENTS_PATH, headers, body: json })}
              />
            </>
          )}
          <Field
            label="Token with the oauth scope"
            state={token}
            secret
            hint={`To create the client from here. It stays in memory, and goes to the chosen region alone.${connection.region.value === 'sandbox' ? ' On the sandbox, copy the access token from the Session page: this form is kept meanwhile.' : ''}`}
          />
          <Alert error={error} />
          <div>
            <button type="submit" class="primary" aria-busy={busy}>
              Create client{busy && '…'}
            </button>
          </div>
          <CreatedClients forms={forms} irohUrl={irohUrl} onUse={onUse} />
        </div>
      </div>
    </Form>
  );
}
