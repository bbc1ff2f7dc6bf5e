#!/usr/bin/env node
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { version } from '../../package.json';
import { toConfigFile } from '../connections/config-file.ts';
import { type Command, readArguments, USAGE } from './arguments.ts';
import { loadCertificate } from './certificate.ts';
import { exportSite } from './export-site.ts';
import { listenOnLoopback, loopbackOrigins } from './listen.ts';
import { contentSecurityPolicy } from './policy.ts';
import { describeSwitches, isSandboxPath, mountSandbox } from './sandbox/mount.ts';
import { SANDBOX_CLIENT_ID } from './sandbox/state.ts';
import { readSite, serveSite } from './site.ts';

function dataFolder(): string {
  const { XDG_DATA_HOME, LOCALAPPDATA } = process.env;
  if (process.platform === 'win32') return LOCALAPPDATA || join(homedir(), 'AppData', 'Local');
  return (
    XDG_DATA_HOME ||
    join(homedir(), process.platform === 'darwin' ? 'Library/Application Support' : '.local/share')
  );
}

/** A connection that was saved while the sandbox ran can still send the browser to it. */
const NO_SANDBOX =
  'The sandbox is off, because iroh-lens was started with a client. Go back and choose another connection, or start it without --region and --client-id.';

const builtSite = () => readSite(join(fileURLToPath(import.meta.url), '..', 'site'));

async function serve({ port, connection, ownDomains, switches }: Extract<Command, { action: 'serve' }>) {
  const folder = join(dataFolder(), 'iroh-lens');
  const site = await builtSite();
  if (connection) site.set('/config.json', toConfigFile(connection));
  const policy = contentSecurityPolicy();
  const sandbox = connection ? undefined : await mountSandbox(port, { folder, switches, ownDomains });
  const handler = (request: Request) => {
    const { origin, pathname } = new URL(request.url);
    // A name that merely resolves to loopback is someone else's site.
    if (!loopbackOrigins(port).includes(origin)) return new Response('Use localhost.', { status: 421 });
    if (!isSandboxPath(pathname) || site.has(pathname))
      return serveSite(site, policy, request.method, pathname);
    return sandbox ? sandbox(request) : new Response(NO_SANDBOX, { status: 404 });
  };
  const { origin } = await listenOnLoopback(handler, await loadCertificate(folder), port);
  console.log(`IROH Lens is at ${origin}/
  IROH:          ${connection?.irohUrl ?? 'the built-in sandbox'}
  Redirect URI:  ${origin}/callback.html
  Certificate:   in ${folder}`);
  if (sandbox) {
    console.log(
      `  Your own app:  createClient({ irohUrl: '${origin}', clientId: '${SANDBOX_CLIENT_ID}' }), on any localhost port`,
    );
    console.log(`  Switches:      ${describeSwitches(port, switches)}`);
  }
  console.log('Press Ctrl+C to stop.');
}

async function run() {
  const command = readArguments(process.argv.slice(2));
  if (command.action === 'help') return console.log(USAGE);
  if (command.action === 'version') return console.log(version);
  if (command.action === 'serve') return serve(command);
  const notices = await exportSite(await builtSite(), command.folder, command.fields);
  console.log(
    `Wrote the site to ${command.folder}. Upload it, and register the address of its callback.html as a redirect URI.`,
  );
  for (const notice of notices) console.log(notice);
}

run().catch((error: Error) => {
  console.error(`iroh-lens: ${error.message}`);
  process.exitCode = 1;
});
