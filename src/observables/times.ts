export function formatUtc(time?: number): string {
  return time ? `${new Date(time).toISOString().slice(0, -5).replace('T', ' ')} UTC` : 'time unknown';
}
