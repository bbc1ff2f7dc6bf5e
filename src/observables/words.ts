export const counted = (count: number, noun: string) =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/** The first few, and how many more there are. */
export function listed(items: string[], most = 5): string {
  const more = items.length > most ? ` and ${(items.length - most).toLocaleString('en')} more` : '';
  return items.slice(0, most).join(', ') + more;
}

export function formatSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 999_500 ? `${Math.round(bytes / 1000)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function formatUtc(time?: number): string {
  return time ? `${new Date(time).toISOString().slice(0, -5).replace('T', ' ')} UTC` : 'time unknown';
}

export function describeProblems(problems: { module: string; message: string }[]): string {
  const distinct = new Set(problems.map(({ module, message }) => `${module}: ${message}`));
  return [...distinct].slice(0, 20).join('; ');
}

/** The two largest units, as in "9 min 58 s". */
export function formatDuration(milliseconds: number): string {
  const seconds = Math.max(0, Math.round(milliseconds / 1000));
  const parts = [
    [Math.floor(seconds / 86_400), 'd'],
    [Math.floor(seconds / 3600) % 24, 'h'],
    [Math.floor(seconds / 60) % 60, 'min'],
    [seconds % 60, 's'],
  ] as const;
  const first = parts.findIndex(([amount]) => amount > 0);
  return parts
    .slice(first)
    .slice(0, 2)
    .filter(([amount], index) => amount > 0 || index === 0)
    .map((part) => part.join(' '))
    .join(' ');
}
