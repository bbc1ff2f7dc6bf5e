import { existsSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { loadCertificate } from './certificate.ts';
import { DEFAULT_PORT, toListener } from './listen.ts';
import { isSandboxPath, mountSandbox } from './sandbox/mount.ts';

/** HTTPS on loopback, the callback page, and the sandbox while there is no public/config.json. */
export function serveDev(root: string): Plugin {
  return {
    name: 'iroh-lens:dev',
    apply: 'serve',
    config: async ({ server }) => ({
      server: {
        https: await loadCertificate(join(root, 'certs')),
        host: 'localhost',
        port: server?.port ?? DEFAULT_PORT,
        // The redirect URI is registered with its port.
        strictPort: true,
        headers: { 'Referrer-Policy': 'no-referrer' },
        fs: { deny: ['**/certs/**', '*.{key,crt,pem}', '.env', '.env.*', '.npmrc', '**/.git/**'] },
      },
    }),
    configureServer(server) {
      let sandbox: ReturnType<typeof mountSandbox> | undefined;
      const toSandbox = toListener(async (request) => {
        sandbox ??= mountSandbox(
          (server.httpServer?.address() as AddressInfo | undefined)?.port ?? DEFAULT_PORT,
        );
        return (await sandbox)(request);
      });
      server.middlewares.use((request, response, next) => {
        const [path = ''] = request.url?.split('?') ?? [];
        if (path === '/callback.html') request.url = '/index.html';
        if (!isSandboxPath(path) || existsSync(join(root, 'public', 'config.json'))) return next();
        toSandbox(request, response);
      });
    },
  };
}
