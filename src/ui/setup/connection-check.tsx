import { useSignal } from '@preact/signals';
import { type Check, checkConnection } from '../../connections/checks.ts';
import type { Connection } from '../../iroh/connection.ts';
import type { App } from '../app.ts';
import { useAction } from '../shared/action.ts';
import { Alert } from '../shared/alert.tsx';
import { Button } from '../shared/button.tsx';
import { Card } from '../shared/card.tsx';
import { connectionLabel } from '../shared/connection-label.ts';
import { whyBlocked } from '../shared/host-policy.ts';
import { redirectUri } from '../shared/router.ts';

const OUTCOMES = { passed: '✓ Passed', warning: '! Warning', failed: '✗ Failed', unknown: '? Unknown' };

export function ConnectionCheck({ app, connection }: { app: App; connection: Connection }) {
  const checks = useSignal<Check[]>([]);
  const action = useAction();
  const { busy, result, error } = action.state.value;
  const failed = checks.value.filter(({ outcome }) => outcome === 'failed').map(({ name }) => name);

  async function check() {
    const state = app.session.value?.state.value;
    checks.value = [];
    checks.value = await checkConnection(connection, {
      ...app.platform,
      fetch: (url, init) => fetch(url, init),
      secure: location.protocol === 'https:',
      blocked: whyBlocked(connection.irohUrl),
      clockOffset: (state?.status === 'signed-in' && state.clockOffset) || undefined,
    });
    return 'Checked.';
  }

  return (
    <Card title={`Health of ${connectionLabel(connection)}`}>
      <div class="row">
        <Button onClick={() => action.run(check)}>Check this connection</Button>
        <span class="quiet" role="status">
          {busy ? 'Checking…' : result}
        </span>
      </div>
      <Alert error={error ?? (failed.length > 0 && `Failed: ${failed.join(', ')}. The remedy is below.`)} />
      {checks.value.length > 0 && (
        <dl class="checks">
          {checks.value.map(({ name, outcome, text }) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>
                <b data-outcome={outcome}>{OUTCOMES[outcome]}.</b> {text}
              </dd>
            </div>
          ))}
        </dl>
      )}
      <p class="quiet">
        Only XDR shows whether the client is approved, and whether its redirects include{' '}
        <code>{redirectUri}</code>
      </p>
    </Card>
  );
}
