import type { IrohFetch } from './transport.ts';

export const SESSION_STATUS_PATH = '/iroh/session/session-status';

/** Resolves when IROH accepts the token. The reply's shape is unknown, so only its status counts. */
export async function checkSessionStatus(fetch: IrohFetch): Promise<void> {
  await fetch(SESSION_STATUS_PATH);
}

/** Ends the user's grant to this client, on every device. */
export async function withdrawGrant(fetch: IrohFetch, clientId: string): Promise<void> {
  await fetch(`/iroh/oauth2/app-grant/${encodeURIComponent(clientId)}`, { method: 'DELETE', once: true });
}
