import './setup.css';
import type { App } from '../app.ts';
import { AddConnection } from './add-connection.tsx';
import { ConnectionCheck } from './connection-check.tsx';
import { EditDefault, EditSaved } from './edit-connection.tsx';
import { editing } from './editing.ts';
import { IrohTest } from './iroh-test.tsx';
import { LostConnection } from './lost-connection.tsx';
import { SavedConnections } from './saved-connections.tsx';
import { useSetupForms } from './setup-forms.ts';
import { subjectOf } from './test-subject.ts';

export function SetupPage({ app }: { app: App }) {
  const active = app.directory.active.value;
  const session = app.session.value;
  const state = app.client.value?.state;
  const forms = useSetupForms(app);
  const edit = editing.value;
  return (
    <>
      <LostConnection directory={app.directory} />
      {app.directory.all.value.length > 0 ? (
        <SavedConnections app={app} />
      ) : (
        <p class="quiet">
          IROH Lens finds the observables in reports with Cisco XDR. It has no connection yet: add one here,
          or put a <code>config.json</code> beside this page to give everyone the same.
        </p>
      )}
      {edit?.kind === 'saved' && <EditSaved app={app} edit={edit} />}
      {edit?.kind === 'default' && <EditDefault app={app} edit={edit} />}
      {active && (
        <>
          <ConnectionCheck key={JSON.stringify(active)} app={app} connection={active} />
          {session && state?.status === 'signed-in' && (
            <IrohTest
              key={state.owner}
              irohUrl={active.irohUrl}
              subject={() => subjectOf(session, app.platform.send, location.origin)}
            />
          )}
        </>
      )}
      {!edit && <AddConnection app={app} forms={forms} />}
    </>
  );
}
