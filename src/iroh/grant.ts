import type { IrohFetch } from './transport.ts';

/** Resolves when IROH accepts the token. The reply's shape is unknown, so only its status counts. */
export async function checkSessionStatus(fetch: IrohFetch): Promise<void> {
  await fetch('/iroh/session/session-status');
}

/** Ends the user's grant to this client, on every device. */
export async function withdrawGrant(fetch: IrohFetch, clientId: string): Promise<void> {
  await fetch(`/iroh/oauth2/app-grant/${encodeURIComponent(clientId)}`, { method: 'DELETE', once: true });
}
