import { toConfigFile } from '../../connections/config-file.ts';
import { type Connection, connectionKey } from '../../iroh/connection.ts';
import type { App } from '../app.ts';
import { useAction } from '../shared/action.ts';
import { Alert } from '../shared/alert.tsx';
import { Button } from '../shared/button.tsx';
import { Card } from '../shared/card.tsx';
import { ConfirmButton } from '../shared/confirm.tsx';
import { connectionLabel, hostLabel } from '../shared/connection-label.ts';
import { download } from '../shared/download.ts';
import { editing, startEditing, stopEditing } from './editing.ts';
import { forget, WHAT_IS_ERASED } from './manage.ts';

const editButtonId = ({ name = '' }: Connection) => `edit-${encodeURIComponent(name)}`;

const toHeading = () => document.querySelector('h1')?.focus();

export function focusEditButton(connection: Connection) {
  const button = document.getElementById(editButtonId(connection));
  if (button) button.focus();
  else toHeading();
}

export function SavedConnections({ app }: { app: App }) {
  const { all, active, choose } = app.directory;
  const action = useAction();
  async function remove(connection: Connection) {
    await forget(app, connection);
    if (editing.value?.connection.name === connection.name) stopEditing();
    toHeading();
  }
  function questionAbout(connection: Connection) {
    const question = `Remove “${connectionLabel(connection)}”? ${WHAT_IS_ERASED} are erased.`;
    const next = connection === active.value && all.value.find((other) => other !== connection);
    return next ? `${question} This tab then uses “${connectionLabel(next)}”.` : question;
  }
  return (
    <Card title="Connections">
      <Alert error={action.state.value.error} />
      <ul class="plain connections">
        {all.value.map((connection) => (
          <li key={connectionKey(connection)} class="row">
            <div>
              <b>{connectionLabel(connection)}</b>{' '}
              {connection === active.value && <span class="in-use">in use in this tab</span>}
              <p class="quiet">
                {hostLabel(connection)} · <code>{connection.clientId}</code> · {connection.scopes.join(' ')}
                {connection.ownDomains && ` · ours: ${connection.ownDomains.join(' ')}`}
              </p>
            </div>
            <div class="row">
              {connection !== active.value && (
                <Button
                  onClick={() => {
                    choose(connection.name);
                    toHeading();
                  }}
                >
                  Use
                </Button>
              )}
              <Button onClick={() => download('config.json', 'application/json', toConfigFile(connection))}>
                Download config.json
              </Button>
              <Button id={editButtonId(connection)} onClick={() => startEditing(app.directory, connection)}>
                {connection.name ? 'Edit' : 'Edit own domains'}
              </Button>
              {connection.name && (
                <ConfirmButton
                  label="Remove"
                  question={questionAbout(connection)}
                  answer="Remove and erase"
                  onConfirm={() => action.run(() => remove(connection))}
                />
              )}
            </div>
          </li>
        ))}
      </ul>
    </Card>
  );
}
