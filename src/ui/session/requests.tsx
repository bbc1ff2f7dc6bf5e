import { toCurl } from '../../iroh/curl.ts';
import { useAction } from '../shared/action.ts';
import { Alert } from '../shared/alert.tsx';
import { Button } from '../shared/button.tsx';
import { Card } from '../shared/card.tsx';
import { copy } from '../shared/clipboard.ts';
import type { RequestLog } from '../shared/request-log.ts';

const clockTime = (monotonic: number) =>
  new Date(Date.now() - performance.now() + monotonic).toLocaleTimeString();

export function Requests({ log }: { log: RequestLog }) {
  const action = useAction();
  const { result, error } = action.state.value;
  const requests = log.entries.value;
  return (
    <Card title="Requests">
      <p class="quiet">
        {requests.length ? 'This tab’s last 100, newest first.' : 'This tab has made none yet.'} In a copied
        command, secrets are shell variables such as <code>$ACCESS_TOKEN</code>.
      </p>
      <p class="note" role="status">
        {result}
      </p>
      <Alert error={error} />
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
            {requests.map((request) => {
              const { method, url, status, startedAt, duration, error } = request;
              const { reason, traceId } = error?.details ?? {};
              return (
                <tr key={`${startedAt} ${url}`}>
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
                  </td>
                  <td>
                    <b class={error && 'danger'}>{status ?? 'No reply'}</b>{' '}
                    <span class="quiet">{Math.round(duration)} ms</span>
                  </td>
                  <td>
                    <Button
                      onClick={() =>
                        action.run(() => copy(toCurl(request), `Copied the command for ${method} ${url}.`))
                      }
                    >
                      Copy as cURL
                    </Button>
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
      )}
    </Card>
  );
}
