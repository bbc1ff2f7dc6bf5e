import { once } from 'node:events';
import { createServer, type Server } from 'node:https';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import type { Certificate } from './certificate.ts';

export const DEFAULT_PORT = 5443;

export type Handler = Parameters<typeof getRequestListener>[0];

/** The adapter's own request is a look-alike that `new Request()` cannot copy, as Hono's middleware does. */
function realRequest({ url, method, headers, body, signal }: Request) {
  const init = { method, headers, body, signal, duplex: 'half' };
  return new Request(url, init);
}

export const toListener = (handler: Handler) =>
  getRequestListener((request, env) => handler(realRequest(request), env), { overrideGlobalObjects: false });

const LOOPBACK_HOSTS = ['localhost', '127.0.0.1', '[::1]'];

export function isOnLoopback(address: string): boolean {
  if (!URL.canParse(address)) return false;
  const { protocol, hostname } = new URL(address);
  return /^https?:$/.test(protocol) && LOOPBACK_HOSTS.includes(hostname);
}

export const loopbackOrigins = (port: number) =>
  LOOPBACK_HOSTS.map((host) => new URL(`https://${host}:${port}`).origin);

/** Binds both loopback addresses, since `localhost` may mean either. Port 0 takes any free port. */
export async function listenOnLoopback(handler: Handler, certificate: Certificate, wantedPort: number) {
  const servers: Server[] = [];
  let port = wantedPort;
  const close = () => {
    for (const server of servers) server.close().closeAllConnections();
  };
  for (const host of ['127.0.0.1', '::1']) {
    const server = createServer(certificate, toListener(handler));
    try {
      await once(server.listen(port, host), 'listening');
      servers.push(server);
      port = (server.address() as AddressInfo).port;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (host === '::1' && (code === 'EADDRNOTAVAIL' || code === 'EAFNOSUPPORT')) continue;
      close();
      // No other port is tried: the redirect URI is registered with this one.
      const problem = code === 'EADDRINUSE' ? 'is already in use' : `cannot be opened (${code})`;
      throw new Error(
        `Port ${port} ${problem}. Free it, or choose another with --port and register that redirect URI.`,
      );
    }
  }
  return { port, origin: `https://localhost:${port}`, close };
}
