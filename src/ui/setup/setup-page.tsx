import './setup.css';
import { useSignal } from '@preact/signals';
import { useMemo, useRef } from 'preact/hooks';
import type { App } from '../app.ts';
import { Button } from '../shared/button.tsx';
import { Card } from '../shared/card.tsx';
import { createClientForm } from './client-form.ts';
import { ConnectionCheck } from './connection-check.tsx';
import { CreateClient } from './create-client.tsx';
import { HaveClient } from './have-client.tsx';
import { IrohTest } from './iroh-test.tsx';
import { SavedConnections } from './saved-connections.tsx';
import { createTarget } from './target.tsx';
import { subjectOf } from './test-subject.ts';

export function SetupPage({ app }: { app: App }) {
  const active = app.directory.active.value;
  const session = app.session.value;
  const state = app.client.value?.state;
  const target = useMemo(() => createTarget(app.directory.all.value, active), []);
  const form = useMemo(() => createClientForm(target), []);
  const creating = useSignal(false);
  const ways = useRef<HTMLDivElement>(null);
  const show = (create: boolean) => () => {
    creating.value = create;
    ways.current?.querySelectorAll('button')[Number(create)]?.focus();
  };
  return (
    <>
      {active ? (
        <>
          <SavedConnections
            app={app}
            onEdit={(connection) => {
              target.fill(connection);
              show(false)();
            }}
          />
          <ConnectionCheck key={JSON.stringify(active)} app={app} connection={active} />
          {session && state?.status === 'signed-in' && (
            <IrohTest
              key={state.owner}
              irohUrl={active.irohUrl}
              subject={() => subjectOf(session, app.platform.send, location.origin)}
            />
          )}
        </>
      ) : (
        <p class="quiet">
          IROH Lens finds the observables in reports with Cisco XDR. It has no connection yet: add one here,
          or put a <code>config.json</code> beside this page to give everyone the same.
        </p>
      )}
      <Card title="Add a connection">
        <div class="row" ref={ways}>
          <Button aria-pressed={!creating.value} onClick={show(false)}>
            I have a client
          </Button>
          <Button aria-pressed={creating.value} onClick={show(true)}>
            Create a client
          </Button>
        </div>
        {creating.value ? (
          <CreateClient app={app} target={target} form={form} onUse={show(false)} />
        ) : (
          <HaveClient app={app} target={target} />
        )}
      </Card>
    </>
  );
}
