import type { App } from '../app.ts';
import { connectionLabel } from '../shared/connection-label.ts';
import { notice } from '../shared/notice.ts';

/** No name is blank. */
const NONE = ' ';

export function Switcher({ directory }: App) {
  const all = directory.all.value;
  const active = directory.active.value;
  if (!all.some((connection) => connection !== active)) return null;
  return (
    <select
      aria-label="Connection"
      value={active ? (active.name ?? '') : NONE}
      onChange={(event) => {
        notice.value = undefined;
        directory.choose(event.currentTarget.value);
      }}
    >
      {!active && (
        <option value={NONE} disabled>
          Choose a connection
        </option>
      )}
      {all.map((connection) => (
        <option key={connection.name} value={connection.name ?? ''}>
          {connectionLabel(connection)}
        </option>
      ))}
    </select>
  );
}
