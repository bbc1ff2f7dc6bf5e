import { useRef } from 'preact/hooks';
import type { App } from '../app.ts';
import { Button } from '../shared/button.tsx';
import { Card } from '../shared/card.tsx';
import { CreateClient } from './create-client.tsx';
import { HaveClient } from './have-client.tsx';
import type { SetupForms } from './setup-forms.ts';

export function AddConnection({ app, forms }: { app: App; forms: SetupForms }) {
  const { showsCreate } = forms;
  const choices = useRef<HTMLDivElement>(null);
  const show = (create: boolean) => () => {
    showsCreate.value = create;
    choices.current?.querySelectorAll('button')[Number(create)]?.focus();
  };
  return (
    <Card title="Add a connection">
      <div class="row" ref={choices}>
        <Button aria-pressed={!showsCreate.value} onClick={show(false)}>
          I have a client
        </Button>
        <Button aria-pressed={showsCreate.value} onClick={show(true)}>
          Create a client
        </Button>
      </div>
      {showsCreate.value ? (
        <CreateClient key={forms.id} app={app} forms={forms} onUse={show(false)} />
      ) : (
        <HaveClient app={app} form={forms.connection} />
      )}
    </Card>
  );
}
