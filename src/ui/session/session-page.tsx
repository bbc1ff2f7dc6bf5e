import './session.css';
import { describeGrant } from '../../auth/disclosure.ts';
import type { Session, SignedIn } from '../../auth/session.ts';
import type { Send } from '../../iroh/transport.ts';
import { Card } from '../shared/card.tsx';
import type { RequestLog } from '../shared/request-log.ts';
import { Claims } from './claims.tsx';
import { Requests } from './requests.tsx';
import { describeSessionLength } from './session-length.ts';
import { Timeline } from './timeline.tsx';
import { TokenActions } from './token-actions.tsx';
import { UnconfirmedWithdrawal, Withdraw } from './withdraw.tsx';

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
  const withdrawal = { session, sessionId: user.owner, send, signOut };
  return (
    <>
      <UnconfirmedWithdrawal {...withdrawal} />
      <p class="quiet">{describeSessionLength(grant, user.remembered)}</p>
      <Card title="Tokens">
        <Timeline grant={grant} />
        <TokenActions session={session} send={send} />
      </Card>
      <Claims tokens={grant.tokens} />
      <Requests log={requests} session={session} />
      <Withdraw {...withdrawal} />
    </>
  );
}
