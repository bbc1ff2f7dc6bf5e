import type { App } from '../app.ts';
import { hrefOf } from '../shared/router.ts';
import { SignInForm, whySignedOut } from '../signed-out/signed-out-page.tsx';

function WayIn({ app }: { app: App }) {
  const connection = app.session.value?.connection;
  const state = app.client.value?.state;
  if (state?.status === 'signed-in') {
    return (
      <p>
        You are signed in. For those, <a href={hrefOf('Inspect')}>open the mail on the main page</a>.
      </p>
    );
  }
  if (!connection || state?.status !== 'signed-out') {
    return (
      <p>
        This site cannot sign you in yet. <a href={hrefOf('Setup')}>Add a connection to Cisco XDR</a>.
      </p>
    );
  }
  const reason = whySignedOut(state);
  return (
    <>
      {reason && <p class="note">{reason}</p>}
      <SignInForm connection={connection} state={state} signIn={app.signIn} />
    </>
  );
}

export const SignInOffer = ({ app }: { app: App }) => (
  <section class="card offer" aria-label="What signing in adds">
    <div class="stack">
      <h2>What signing in adds</h2>
      <ul>
        <li>Verdicts from your Cisco XDR modules on the senders, links and attachments</li>
        <li>Sightings: which machines and accounts the mail reached, and where it ran</li>
        <li>Reports, logs and other files, and results that survive a reload</li>
      </ul>
      <p class="quiet">Mail that is open here does not come along. Open it again afterwards.</p>
    </div>
    <div class="stack">
      <WayIn app={app} />
    </div>
  </section>
);
