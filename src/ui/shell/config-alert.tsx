import type { App } from '../app.ts';
import { Alert } from '../shared/alert.tsx';
import { lazy } from '../shared/lazy.tsx';

const Undiagnosed = ({ app }: { app: App }) => (
  <Alert error={app.directory.error.value ?? 'config.json has an unknown field. Check its spelling.'} />
);

/** For a config.json with unknown fields or no client. A failed fetch is not worth the reload of `loadCode`. */
export const ConfigAlert = lazy(async () => {
  const loaded = await import('./config-problems.tsx').catch(() => undefined);
  return loaded?.ConfigProblems ?? Undiagnosed;
}, null);
