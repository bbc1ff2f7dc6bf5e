import { toConfigFile } from '../../connections/config-file.ts';
import type { Connection } from '../../iroh/connection.ts';
import type { App } from '../app.ts';
import { useAction } from '../shared/action.ts';
import { Alert } from '../shared/alert.tsx';
import { Button } from '../shared/button.tsx';
import { Card } from '../shared/card.tsx';
import { ConfirmButton } from '../shared/confirm.tsx';
import { connectionLabel, hostLabel } from '../shared/connection-label.ts';
import { download } from '../shared/download.ts';
import { forget } from './manage.ts';

export function SavedConnections({ app, onEdit }: { app: App; onEdit(connection: Connection): void }) {
  const { all, active, choose } = app.directory;
  const action = useAction();
  const toHeading = () => document.querySelector('h1')?.focus();
  return (
    <Card title="Connections">
      <Alert error={action.state.value.error} />
      <ul class="plain connections">
        {all.value.map((connection) => (
          <li key={connection.name ?? ''} class="row">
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
              {connection.name && (
                <>
                  <Button onClick={() => onEdit(connection)}>Edit</Button>
                  <ConfirmButton
                    label="Remove"
                    question={`Remove “${connection.name}”? Its tokens in this browser are erased too.`}
                    answer="Remove and erase"
                    onConfirm={() => action.run(() => forget(app, connection).then(toHeading))}
                  />
                </>
              )}
            </div>
          </li>
        ))}
      </ul>
    </Card>
  );
}
