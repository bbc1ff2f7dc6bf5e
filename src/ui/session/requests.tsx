import { type Signal, useSignal } from '@preact/signals';
import { useMemo } from 'preact/hooks';
import { removeOwnTokens } from '../../auth/disclosure.ts';
import type { Session } from '../../auth/session.ts';
import { isLoopback } from '../../iroh/curl.ts';
import type { LoggedRequest } from '../../iroh/transport.ts';
import { useAction } from '../shared/action.ts';
import { Alert } from '../shared/alert.tsx';
import { Button } from '../shared/button.tsx';
import { Card } from '../shared/card.tsx';
import { copy } from '../shared/clipboard.ts';
import type { RequestLog } from '../shared/request-log.ts';
import { curlCommand } from './curl-command.ts';

const clockTime = (monotonic: number) =>
  new Date(Date.now() - performance.now() + monotonic).toLocaleTimeString();

interface RowProps {
  request: LoggedRequest;
  session: Session;
  /** Only the row whose button was pressed last reports on it. */
  lastPressed: Signal<LoggedRequest | undefined>;
}

function RequestRow({ request, session, lastPressed }: RowProps) {
  const { method, url, status, startedAt, duration, error } = request;
  const { reason, traceId } = error?.details ?? {};
  // A body can be 100 kB, and every row is drawn again at each press.
  const { text, isTemplate, caveat } = useMemo(
    () => curlCommand(request, (body) => removeOwnTokens(session, body)),
    [request],
  );
  const copying = useAction();
  const outcome = lastPressed.value === request ? copying.state.value : {};

  function copyCommand() {
    lastPressed.value = request;
    copying.run(() => copy(text));
  }

  return (
    <tr>
      <td class="quiet">{clockTime(startedAt)}</td>
      <td>
        <code>
          {method} {url}
        </code>
        {reason && <p class="quiet">{reason}</p>}
        {traceId && (
          <p class="quiet">
            trace_id <code>{traceId}</code>
          </p>
        )}
        {caveat && <p class="quiet">{caveat}</p>}
        <Alert error={outcome.error} />
      </td>
      <td>
        <b class={error && 'danger'}>{status ?? 'No reply'}</b>{' '}
        <span class="quiet">{Math.round(duration)} ms</span>
      </td>
      <td>
        <Button onClick={copyCommand}>Copy as cURL</Button>{' '}
        <span role="status">
          {outcome.result && (
            <>
              {isTemplate ? 'Copied template' : 'Copied'}
              <span class="unseen">
                {' '}
                for {method} {url}. {caveat}
              </span>
            </>
          )}
        </span>
      </td>
    </tr>
  );
}

export function Requests({ log, session }: { log: RequestLog; session: Session }) {
  const lastPressed = useSignal<LoggedRequest>();
  const requests = log.entries.value;
  return (
    <Card title="Requests">
      <p class="quiet">
        {requests.length ? 'This tab’s last 100, newest first.' : 'This tab has made none yet.'} A copied
        command holds no token: set <code>$ACCESS_TOKEN</code> in your shell to what Copy access token gives.
        {isLoopback(`${session.connection.irohUrl}/`) &&
          ' This host is on your own machine, so the commands do not check its certificate.'}
      </p>
      {requests.length > 0 && (
        <table class="listing requests" aria-label="Requests">
          <thead>
            <tr>
              <th>Time</th>
              <th>Request</th>
              <th>Status</th>
              <th>Command</th>
            </tr>
          </thead>
          <tbody>
            {requests.map((request) => (
              <RequestRow
                key={`${request.startedAt} ${request.url}`}
                request={request}
                session={session}
                lastPressed={lastPressed}
              />
            ))}
          </tbody>
        </table>
      )}
    </Card>
  );
}
