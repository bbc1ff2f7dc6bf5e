import { useMemo } from 'preact/hooks';
import { describeGrant, revealAccessToken } from '../../auth/disclosure.ts';
import type { Session } from '../../auth/session.ts';
import { IrohError } from '../../iroh/errors.ts';
import { checkSessionStatus } from '../../iroh/grant.ts';
import { createSignatureChecker } from '../../iroh/signature.ts';
import type { Send } from '../../iroh/transport.ts';
import { useAction } from '../shared/action.ts';
import { Alert } from '../shared/alert.tsx';
import { Button } from '../shared/button.tsx';
import { copy } from '../shared/clipboard.ts';

export function TokenActions({ session, send }: { session: Session; send: Send }) {
  const action = useAction();
  const { busy, result, error } = action.state.value;
  const checkSignature = useMemo(() => createSignatureChecker(send, session.connection.irohUrl), [session]);

  const actions = {
    async 'Refresh now'() {
      if (!describeGrant(session)?.refreshLife) return 'Not refreshed: there is no refresh token.';
      await session.refreshNow();
      return 'Refreshed: there is a new access token.';
    },
    async 'Check with IROH'() {
      await checkSessionStatus(session.fetch);
      return 'IROH accepts the access token.';
    },
    async 'Verify signature'() {
      const check = await checkSignature(await revealAccessToken(session));
      if (check.outcome === 'valid')
        return 'The signature is valid: the access token was signed with a key that IROH publishes.';
      throw new IrohError(
        'rejected',
        check.outcome === 'unchecked'
          ? `Could not check the signature. ${check.why} That says nothing against the token.`
          : 'The signature is invalid: IROH’s published key did not sign this token. Sign out, and tell your administrator.',
      );
    },
    'Copy access token': async () =>
      copy(
        await revealAccessToken(session),
        'Copied. Whoever holds the token can act as you until it expires.',
      ),
  };

  return (
    <>
      <div class="row">
        {Object.entries(actions).map(([label, work]) => (
          <Button key={label} onClick={() => action.run(work)}>
            {label}
          </Button>
        ))}
      </div>
      <p class="note" role="status">
        {busy ? 'Working…' : result}
      </p>
      <Alert error={error} />
    </>
  );
}
