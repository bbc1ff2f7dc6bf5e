import { useSignal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { Alert } from '../shared/alert.tsx';
import { Button } from '../shared/button.tsx';
import { Card } from '../shared/card.tsx';
import { ConfirmButton } from '../shared/confirm.tsx';
import { deviceStorage } from '../shared/web-storage.ts';
import { warningKey } from '../signed-out/sign-out-notes.ts';
import { attemptIn, lastAttempt, NOT_CONFIRMED, type WithdrawalDeps, withdraw } from './withdrawal-flow.ts';

const WithdrawButton = ({ label, deps }: { label: string; deps: WithdrawalDeps }) => (
  <ConfirmButton
    label={label}
    question="Withdraw this client’s access to your account? This signs you out on every device that uses it. Signing out erases your cases in this browser, unless you have chosen to keep them."
    answer="Withdraw on every device"
    onConfirm={() => withdraw(deps)}
  />
);

/** The warning that a withdrawal was begun, in this tab or another, and has no known outcome. */
export function UnconfirmedWithdrawal(deps: WithdrawalDeps) {
  const key = warningKey(deps.session.connection);
  const attempt = attemptIn(deps.sessionId);
  const isStored = useSignal(!!deviceStorage.get(key));
  useEffect(() => {
    const read = () => {
      isStored.value = !!deviceStorage.get(key);
    };
    addEventListener('storage', read);
    return () => removeEventListener('storage', read);
  }, [key]);

  function dismiss() {
    deviceStorage.set(key);
    isStored.value = false;
    lastAttempt.value = undefined;
  }

  if (!attempt && !isStored.value) return null;
  if (attempt?.busy) {
    // The card says so too, and announces it, but is far from the button that was pressed here.
    return (
      (attempt.cause || isStored.value) && <p class="note">Waiting for IROH to confirm the withdrawal…</p>
    );
  }
  return (
    <Alert error={`${NOT_CONFIRMED} You are still signed in. ${attempt?.cause ?? ''}`}>
      <div class="row withdrawal-actions">
        {/* The question is asked again, unless it was answered in this page. */}
        {attempt ? (
          <Button onClick={() => withdraw(deps)}>Retry</Button>
        ) : (
          <WithdrawButton label="Retry" deps={deps} />
        )}
        <Button onClick={dismiss}>Dismiss</Button>
      </div>
    </Alert>
  );
}

export const Withdraw = (deps: WithdrawalDeps) => (
  <Card title="Leave for good">
    <p class="quiet">
      Signing out erases the tokens in this browser. Withdrawing also asks IROH to end your grant to this
      client.
    </p>
    <div class="row">
      <WithdrawButton label="Withdraw access" deps={deps} />
      <span role="status">{attemptIn(deps.sessionId)?.busy && 'Asking IROH…'}</span>
    </div>
  </Card>
);
