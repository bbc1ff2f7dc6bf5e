import './session.css';
import { describeGrant } from '../../auth/disclosure.ts';
import type { Session, SignedIn } from '../../auth/session.ts';
import type { Send } from '../../iroh/transport.ts';
import { Card } from '../shared/card.tsx';
import type { RequestLog } from '../shared/request-log.ts';
import { Claims } from './claims.tsx';
import { Requests } from './requests.tsx';
import { Timeline } from './timeline.tsx';
import { TokenActions } from './token-actions.tsx';
import { Withdraw } from './withdraw.tsx';

interface Props {
  session: Session;
  user: SignedIn;
  send: Send;
  requests: RequestLog;
  signOut(): Promise<void>;
}

export function SessionPage({ session, user, send, requests, signOut }: Props) {
  const grant = describeGrant(session);
  if (!grant) return null;
  return (
    <>
      <p class="quiet">
        {user.remembered
          ? 'You stay signed in on this device until you sign out.'
          : 'This session ends after 30 minutes without use.'}
      </p>
      <Card title="Tokens">
        <Timeline grant={grant} />
        <TokenActions session={session} send={send} />
      </Card>
      <Claims tokens={grant.tokens} />
      <Requests log={requests} />
      <Withdraw session={session} sessionId={user.owner} signOut={signOut} />
    </>
  );
}
