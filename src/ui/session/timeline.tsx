import type { GrantView } from '../../auth/disclosure.ts';
import type { Life } from '../../auth/grant.ts';
import { formatDuration } from '../../observables/duration.ts';
import { useNow } from '../shared/use-now.ts';

interface BarProps {
  name: string;
  life: Life;
  now: number;
  /** What to say of a token with no known end. */
  endless: string;
  rotates?: boolean;
}

function LifeBar({ name, life: { start, length }, now, endless, rotates }: BarProps) {
  const left = start + (length ?? 0) - now;
  const spent = length ? Math.min(100, Math.max(0, ((now - start) / length) * 100)) : 0;
  const countdown = left > 0 ? `expires in ${formatDuration(left)}` : `expired ${formatDuration(-left)} ago`;
  return (
    <div class="life">
      <div class="row">
        <b>{name}</b>
        <span role="timer">{length ? countdown : endless}</span>
      </div>
      <svg
        role="img"
        aria-label={`${name}: ${length ? `${Math.round(spent)}% of its life has passed` : endless}`}
      >
        <rect class={length ? 'track' : 'track endless'} y="4" width="100%" height="16" rx="4" />
        {length && (
          <>
            {rotates && <rect class="window" x="50%" y="4" width="50%" height="16" rx="4" />}
            <rect class="spent" y="9" width={`${spent}%`} height="6" />
            <line x1={`${spent}%`} x2={`${spent}%`} y2="24" />
          </>
        )}
      </svg>
      <div class="scale quiet">
        <span>issued {formatDuration(now - start)} ago</span>
        {length && rotates && <span>rotation window from half-life</span>}
        {length && <span>lives {formatDuration(length)}</span>}
      </div>
    </div>
  );
}

export function Timeline({
  grant: { accessLife, refreshLife, refreshIsUnlimited, renewAt },
}: {
  grant: GrantView;
}) {
  const now = useNow(1000);
  const hasExpired = now >= accessLife.start + (accessLife.length ?? Infinity);
  const unknown = 'has no known expiry';
  return (
    <>
      <LifeBar name="Access token" life={accessLife} now={now} endless={unknown} />
      {refreshLife ? (
        <>
          <LifeBar
            name="Refresh token"
            life={refreshLife}
            now={now}
            endless={refreshIsUnlimited ? 'never expires' : unknown}
            rotates
          />
          <p class="quiet">
            The access token is replaced when a call needs it.
            {renewAt < Infinity &&
              ` The refresh token will be renewed in ${formatDuration(renewAt - now)}, if the app is open.`}
          </p>
        </>
      ) : (
        <p class="note warning">
          {hasExpired
            ? 'The access token has expired, and cannot be renewed. The next call to IROH will ask you to sign in again.'
            : 'The access token cannot be renewed. When it ends, sign in again.'}
        </p>
      )}
    </>
  );
}
