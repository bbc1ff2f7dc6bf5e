import { useMemo } from 'preact/hooks';
import { diagnoseConfig } from '../../connections/config-diagnosis.ts';
import type { App } from '../app.ts';
import { Alert } from '../shared/alert.tsx';

export function ConfigProblems({ app: { directory } }: { app: App }) {
  const text = directory.suspectConfig.value ?? '';
  const active = directory.active.value;
  const problems = useMemo(() => diagnoseConfig(text, active), [text, active]);
  return <Alert error={problems.join(' ')} />;
}
