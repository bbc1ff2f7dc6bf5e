import './session.css';
import { describeGrant } from '../../auth/disclosure.ts';
import { Card } from '../shared/card.tsx';
import type { PageProps } from '../signed-in.ts';
import { Claims } from './claims.tsx';
import { Requests } from './requests.tsx';
import { Timeline } from './timeline.tsx';
import { TokenActions } from './token-actions.tsx';
import { Withdraw } from './withdraw.tsx';

export function SessionPage(props: PageProps) {
  const grant = describeGrant(props.session);
  if (!grant) return null;
  return (
    <>
      <p class="quiet">
        {props.user.remembered
          ? 'You stay signed in on this device until you sign out.'
          : 'This session ends after 30 minutes without use.'}
      </p>
      <Card title="Tokens">
        <Timeline grant={grant} />
        <TokenActions {...props} />
      </Card>
      <Claims tokens={grant.tokens} />
      <Requests log={props.app.requests} />
      <Withdraw {...props} />
    </>
  );
}
