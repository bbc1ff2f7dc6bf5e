import type { Session } from '../../auth/session.ts';
import { IrohError, isFailure, statusOf } from '../../iroh/errors.ts';
import { withdrawGrant } from '../../iroh/grant.ts';
import { useAction } from '../shared/action.ts';
import { Card } from '../shared/card.tsx';
import { ConfirmButton } from '../shared/confirm.tsx';
import { notice } from '../shared/notice.ts';

function stillStanding(error: unknown): IrohError {
  const status = statusOf(error);
  const what =
    status && !isFailure(error, 'unavailable')
      ? `IROH refused to withdraw access (HTTP ${status}), so the grant still stands`
      : 'IROH did not confirm the withdrawal, so assume that the grant still stands';
  return new IrohError(
    'rejected',
    `You are signed out here, but ${what}. Withdraw it in XDR, or ask your administrator to.`,
  );
}

export function Withdraw({
  session,
  sessionId,
  signOut,
}: {
  session: Session;
  sessionId: string;
  signOut(): Promise<void>;
}) {
  const action = useAction();
  async function withdraw() {
    const outcome = await withdrawGrant(session.fetch, session.connection.clientId).then(
      () => 'Access was withdrawn, on every device.',
      stillStanding,
    );
    const state = session.state.value;
    // Another user may have signed in meanwhile.
    if (state.status !== 'signed-in' || state.owner === sessionId) await signOut();
    notice.value = outcome;
  }
  return (
    <Card title="Leave for good">
      <p class="quiet">
        Signing out erases the tokens in this browser. Withdrawing also asks IROH to end your grant to this
        client.
      </p>
      <div class="row">
        <ConfirmButton
          label="Withdraw access"
          question="Withdraw this client’s access to your account? This signs you out on every device that uses it."
          answer="Withdraw on every device"
          onConfirm={() => action.run(withdraw)}
        />
        <span role="status">{action.state.value.busy && 'Asking IROH…'}</span>
      </div>
    </Card>
  );
}
