import { meansNever } from '../../iroh/claims.ts';

export function formatDate(time: number): string {
  if (meansNever(time)) return 'never';
  return new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'long' });
}
