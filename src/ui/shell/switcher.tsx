import type { App } from '../app.ts';
import { connectionLabel } from '../shared/connection-label.ts';
import { notice } from '../shared/notice.ts';

export function Switcher({ directory }: App) {
  const all = directory.all.value;
  return (
    <select
      aria-label="Connection"
      value={directory.active.value?.name ?? ''}
      onChange={(event) => {
        notice.value = undefined;
        directory.chosen.value = event.currentTarget.value;
      }}
    >
      {all.map((connection) => (
        <option key={connection.name} value={connection.name ?? ''}>
          {connectionLabel(connection)}
        </option>
      ))}
    </select>
  );
}
