import type { Directory } from '../../connections/directory.ts';
import { Alert } from '../shared/alert.tsx';

const goneFromList = (name: string) =>
  `This tab’s connection, “${name}”, is no longer available: it was removed, or given another host or client, in another tab.`;
const GONE_FROM_CONFIG =
  'This tab’s connection came from config.json, which is now missing or cannot be read.';

/** Says why a tab that had a connection has none, since it does not move to another by itself. */
export function LostConnection({ directory }: { directory: Directory }) {
  const { name, key, label = name } = directory.choice.value;
  if (directory.active.value || !(name || key)) return null;
  const hasOthers = directory.all.value.length > 0;
  const nextStep = hasOthers
    ? 'The others may belong to other organizations, so choose one with Use.'
    : 'Add a connection to go on.';
  const message = `${name ? goneFromList(label) : GONE_FROM_CONFIG} ${nextStep}`;
  if (!directory.error.value) return <Alert error={message} />;
  // The fault in config.json has its own alert.
  return hasOthers ? (
    <p class="note warning" role="status">
      {message}
    </p>
  ) : null;
}
