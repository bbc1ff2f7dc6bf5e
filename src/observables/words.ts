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

export function describeProblems(problems: { module: string; message: string }[]): string {
  const distinct = new Set(problems.map(({ module, message }) => `${module}: ${message}`));
  return [...distinct].slice(0, 20).join('; ');
}
