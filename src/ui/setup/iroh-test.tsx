import { useSignal } from '@preact/signals';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { version } from '../../../package.json';
import type { Subject } from '../../connections/self-test/probe.ts';
import { MAX_REQUESTS, type Result, runSelfTest, toReport } from '../../connections/self-test/self-test.ts';
import { useAction } from '../shared/action.ts';
import { Alert } from '../shared/alert.tsx';
import { Button } from '../shared/button.tsx';
import { Card } from '../shared/card.tsx';
import { copy } from '../shared/clipboard.ts';

const SIGNS = { held: '✓', differs: '✗', 'not tested': '?' };

export function IrohTest({ irohUrl, subject }: { irohUrl: string; subject(): Subject }) {
  const results = useSignal<Result[]>([]);
  const testing = useAction();
  const copying = useAction();
  const { busy, result, error } = testing.state.value;
  const running = useRef<AbortController>(undefined);
  const controls = useRef<HTMLDivElement>(null);

  // Another page, connection or user removes this card. A plain effect would notice only after the next paint.
  useLayoutEffect(() => {
    const stop = () => running.current?.abort();
    addEventListener('pagehide', stop);
    return () => {
      removeEventListener('pagehide', stop);
      stop();
    };
  }, [irohUrl]);

  function cancel() {
    running.current?.abort();
    // Cancel is about to go, and would take the focus with it.
    controls.current?.querySelector('button')?.focus();
  }

  async function test() {
    running.current = new AbortController();
    const { signal } = running.current;
    copying.run(() => {});
    results.value = [];
    for await (const next of runSelfTest(subject(), signal)) results.value = [...results.value, next];
    const count = (wanted: string) =>
      `${results.value.filter(({ outcome }) => outcome === wanted).length} ${wanted}`;
    const counts = Object.keys(SIGNS).map(count).join(', ').replace('differs', 'different');
    return `${signal.aborted ? 'Cancelled' : 'Finished'}: ${counts}.`;
  }

  return (
    <Card title="What this app assumes about IROH">
      <p class="quiet">
        The test makes at most {MAX_REQUESTS} requests that change nothing. It refreshes your token once, and
        asks IROH and its modules about reserved example values only. You stay signed in whatever it finds.
        Its report has shapes, statuses and times, and no token, name, address or id.
      </p>
      <div class="row" ref={controls}>
        <Button aria-busy={busy} onClick={() => busy || testing.run(test)}>
          Test against IROH
        </Button>
        {busy && <Button onClick={cancel}>Cancel</Button>}
        <Button
          disabled={busy || !results.value.length}
          onClick={() =>
            copying.run(() => copy(toReport(results.value, irohUrl, version), 'Copied the report.'))
          }
        >
          Copy report
        </Button>
        <span class="quiet" role="status">
          {busy ? 'Testing…' : (copying.state.value.result ?? result)}
        </span>
      </div>
      <Alert error={error ?? copying.state.value.error} />
      {results.value.length > 0 && (
        <dl class="assumptions">
          {results.value.map(({ assumption, outcome, detail }) => (
            <div key={assumption}>
              <dt>
                <b data-result={outcome}>
                  {SIGNS[outcome]} {outcome}
                </b>{' '}
              </dt>
              <dd>
                {assumption}. <small class="quiet">{detail} </small>
              </dd>
            </div>
          ))}
        </dl>
      )}
    </Card>
  );
}
