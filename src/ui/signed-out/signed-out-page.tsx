import { useMemo } from 'preact/hooks';
import type { SignedOut } from '../../auth/state.ts';
import { storageFailure } from '../../auth/store.ts';
import type { Connection } from '../../iroh/connection.ts';
import type { App } from '../app.ts';
import { useAction } from '../shared/action.ts';
import { Alert } from '../shared/alert.tsx';
import { Button } from '../shared/button.tsx';
import { Checkbox } from '../shared/checkbox.tsx';
import { notice, showFailure } from '../shared/notice.ts';
import { hrefOf, READ } from '../shared/router.ts';
import { ScopeList } from '../shared/scope-list.tsx';
import { deviceStorage, preference } from '../shared/web-storage.ts';
import { warningKey } from './sign-out-notes.ts';
import { StoredWork } from './stored-work.tsx';

export function whySignedOut({ reason, detail, afterLostReply }: SignedOut): string | undefined {
  const messages: Partial<Record<typeof reason, string>> = {
    idle: 'Your session ended after 30 minutes without use.',
    refused: afterLostReply
      ? 'The network failed while your session was being renewed, and IROH’s reply was lost. Sign in again to go on where you were.'
      : `IROH ended your session (${detail}). Sign in again to go on where you were.`,
    expired: 'Your session has expired. Sign in again to go on where you were.',
    corrupt: 'The stored session is damaged. Sign in again to replace it.',
    newer: 'A newer version of IROH Lens stored this session. Reload the page to get it.',
    storage: storageFailure().message,
  };
  return isSecureContext ? messages[reason] : 'Signing in needs a secure context. Open this page over HTTPS.';
}

interface Props {
  connection: Connection;
  state: SignedOut;
  signIn(remember: boolean): Promise<void>;
}

export function SignInForm({ connection, state, signIn }: Props) {
  const remember = useMemo(() => preference('keep signed in', state.reason !== 'idle'), []);
  const action = useAction();
  const { busy } = action.state.value;

  /** It ends before the page is left, so Back finds the button ready. */
  async function start() {
    notice.value = undefined;
    const dropWarning = () => deviceStorage.set(warningKey(connection));
    // A changed config.json replaces this page, so a failure goes to the shell.
    if (state.reason !== 'newer') await signIn(remember.value).then(dropWarning, showFailure);
  }

  return (
    <>
      <p>
        You will be asked at <b>{new URL(connection.irohUrl).host}</b> to let it:
      </p>
      <ScopeList scopes={connection.scopes} />
      <Checkbox label="Keep me signed in on this device" state={remember} />
      {!remember.value && <p class="quiet">The session will end after 30 minutes without use.</p>}
      <Button class="primary" aria-busy={busy} onClick={() => busy || action.run(start)}>
        Sign in{busy && '…'}
      </Button>
    </>
  );
}

const alertFor = ({ state, connection }: Omit<Props, 'signIn'>) =>
  [whySignedOut(state), deviceStorage.get(warningKey(connection))].join(' ').trim();

export const SignedOutPage = ({ app, ...props }: Omit<Props, 'signIn'> & { app: App }) => (
  <>
    <p class="quiet">
      IROH Lens finds the observables in a report, mail or log, and gets their verdicts from Cisco XDR. It
      runs in your browser and talks to IROH alone.
    </p>
    {!notice.value && <Alert error={alertFor(props)} />}
    <div class="card">
      <SignInForm {...props} signIn={app.signIn} />
    </div>
    <p>
      Or <a href={hrefOf(READ)}>check a mail for phishing without an account</a>.
    </p>
    <StoredWork app={app} {...props} />
  </>
);
