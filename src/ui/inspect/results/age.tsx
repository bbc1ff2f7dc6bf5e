import { useNow } from '../../shared/use-now.ts';

function ago(milliseconds: number): string {
  const minutes = Math.floor(milliseconds / 60_000);
  if (minutes < 1) return 'less than a minute ago';
  const words = new Intl.RelativeTimeFormat('en');
  if (minutes < 120) return words.format(-minutes, 'minute');
  const hours = Math.floor(minutes / 60);
  return hours < 48 ? words.format(-hours, 'hour') : words.format(-Math.floor(hours / 24), 'day');
}

/** `now` is the clock that `since` was read from. */
export function Age({ label, since, now }: { label?: string; since: number; now?(): number }) {
  const age = useNow(30_000, now) - since;
  return (
    <span class="quiet">
      {label} {ago(age)}.{' '}
    </span>
  );
}
