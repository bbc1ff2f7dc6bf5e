import { existsSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { Plugin, ViteDevServer } from 'vite';
import { loadCertificate } from './certificate.ts';
import { readConfigJson } from './config-json.ts';
import { warningForPort } from './config-warnings.ts';
import { DEFAULT_PORT, toListener } from './listen.ts';
import { describeSwitches, isSandboxPath, mountSandbox } from './sandbox/mount.ts';
import { switchesFromEnvironment } from './sandbox/switches.ts';

const CONFIG_FILE = 'public/config.json';

const portOf = ({ httpServer }: ViteDevServer) =>
  (httpServer?.address() as AddressInfo | null | undefined)?.port ?? DEFAULT_PORT;

/** Vite's own error, which follows this one, gives no remedy. */
function explainPortInUse({ httpServer, config }: ViteDevServer) {
  httpServer?.on('error', ({ code }: NodeJS.ErrnoException) => {
    if (code !== 'EADDRINUSE') return;
    config.logger.error(
      `Port ${config.server.port} is already in use. Free it, or choose another with: npm run dev -- --port N`,
    );
  });
}

/** HTTPS on loopback, the callback page and the sandbox. public/config.json takes the place of the sandbox's own. */
export function serveDev(root: string): Plugin {
  const certificates = join(root, 'certs');
  const configFile = join(root, CONFIG_FILE);
  return {
    name: 'iroh-lens:dev',
    apply: 'serve',
    config: async ({ server }) => ({
      server: {
        https: await loadCertificate(certificates),
        host: 'localhost',
        port: server?.port ?? DEFAULT_PORT,
        // The redirect URI is registered with its port.
        strictPort: true,
        headers: { 'Referrer-Policy': 'no-referrer' },
        fs: { deny: ['**/certs/**', '*.{key,crt,pem}', '.env', '.env.*', '.npmrc', '**/.git/**'] },
      },
    }),
    configureServer(server) {
      const { logger } = server.config;
      const switches = switchesFromEnvironment();
      let sandbox: ReturnType<typeof mountSandbox> | undefined;
      const toSandbox = toListener(async (request) => {
        sandbox ??= mountSandbox(portOf(server), { folder: certificates, switches });
        return (await sandbox)(request);
      });

      async function warnOfOtherPort() {
        const file = await readConfigJson(configFile);
        const warning = file.status === 'read' && warningForPort(file.config, CONFIG_FILE, portOf(server));
        if (warning) logger.warnOnce(warning);
      }

      explainPortInUse(server);
      const { printUrls } = server;
      server.printUrls = () => {
        printUrls();
        logger.info(`  ➜  Sandbox: ${describeSwitches(portOf(server), switches)}`);
        void warnOfOtherPort();
      };
      server.middlewares.use((request, response, next) => {
        const [path = ''] = request.url?.split('?') ?? [];
        if (path === '/callback.html') request.url = '/index.html';
        if (path === '/config.json' && existsSync(configFile)) {
          void warnOfOtherPort();
          return next();
        }
        return isSandboxPath(path) ? toSandbox(request, response) : next();
      });
    },
  };
}
