import './signed-out.css';
import { useSignal } from '@preact/signals';
import type { Session, SignedOut } from '../../auth/session.ts';
import { storageFailure } from '../../auth/store.ts';
import { IrohError } from '../../iroh/errors.ts';
import { useAction } from '../shared/action.ts';
import { Alert } from '../shared/alert.tsx';
import { Button } from '../shared/button.tsx';
import { Checkbox } from '../shared/checkbox.tsx';
import { whyBlocked } from '../shared/host-policy.ts';
import { notice } from '../shared/notice.ts';
import { redirectUri } from '../shared/router.ts';
import { ScopeList } from '../shared/scope-list.tsx';

function whySignedOut({ reason, detail }: SignedOut): string | undefined {
  const messages: Partial<Record<typeof reason, string>> = {
    idle: 'Your session ended after 30 minutes without use.',
    refused: `IROH ended your session (${detail}). Sign in again to go on where you were.`,
    expired: 'Your session has expired. Sign in again to go on where you were.',
    corrupt: 'The stored session is damaged. Sign in again to replace it.',
    newer: 'A newer version of IROH Lens stored this session. Reload the page to get it.',
    storage: storageFailure().message,
  };
  return isSecureContext ? messages[reason] : 'Signing in needs a secure context. Open this page over HTTPS.';
}

export function SignedOutPage({ session, state }: { session: Session; state: SignedOut }) {
  const { irohUrl, scopes } = session.connection;
  const remember = useSignal(true);
  const action = useAction();
  const { busy, error } = action.state.value;

  async function signIn() {
    notice.value = undefined;
    if (!isSecureContext || state.reason === 'newer') return;
    const blocked = whyBlocked(irohUrl);
    if (blocked) throw new IrohError('setup', blocked);
    const returnTo = location.origin + location.pathname + location.hash;
    // The action ends before the page is left, so Back finds the button ready.
    location.assign(await session.beginSignIn({ redirectUri, returnTo, remember: remember.value }));
  }

  return (
    <>
      <p class="quiet">
        IROH Lens finds the observables in a report, mail or log, and gets their verdicts from Cisco XDR. It
        runs in your browser and talks to IROH alone.
      </p>
      <Alert error={error ?? (!notice.value && whySignedOut(state))} />
      <div class="card">
        <p>
          You will be asked at <b>{new URL(irohUrl).host}</b> to let it:
        </p>
        <ScopeList scopes={scopes} />
        <Checkbox label="Keep me signed in on this device" state={remember} />
        {!remember.value && <p class="quiet">The session will end after 30 minutes without use.</p>}
        <Button class="primary" aria-busy={busy} onClick={() => busy || action.run(signIn)}>
          Sign in{busy && '…'}
        </Button>
      </div>
    </>
  );
}
