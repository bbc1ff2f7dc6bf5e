import { once } from 'node:events';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { loadCertificate } from '../../src/local/certificate.ts';
import { listenOnLoopback, toListener } from '../../src/local/listen.ts';
import { contentSecurityPolicy } from '../../src/local/policy.ts';
import { readSite, serveSite } from '../../src/local/site.ts';
import { BUILT_SITE, CERTIFICATES } from './paths.ts';

const FOLDER = '/ctr-oauth';

export const listen = async (handler) => listenOnLoopback(handler, await loadCertificate(CERTIFICATES), 0);

/** Plain HTTP, as an integrator's dev server is. As `localhost` it is a secure context, and as `plain.test` not. */
export async function listenPlainly(handler) {
  const server = createServer(toListener(handler));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  return { port, origin: `http://localhost:${port}`, close: () => server.close().closeAllConnections() };
}

export async function freePort() {
  const { port, close } = await listen(() => new Response());
  close();
  return port;
}

/** The built site in a sub-folder of a plain static host. */
export async function startSite() {
  const files = await readSite(BUILT_SITE);
  files.delete('/config.json');
  const site = { files, requested: [], before: async (_path) => {} };
  const { origin, close } = await listen(async (request) => {
    const { pathname } = new URL(request.url);
    // As some hosts do, it serves the folder's page with no redirect to the slash.
    if (pathname === FOLDER) return serveSite(files, contentSecurityPolicy(), 'GET', '/');
    if (!pathname.startsWith(`${FOLDER}/`)) return new Response(null, { status: 404 });
    const path = pathname.slice(FOLDER.length);
    site.requested.push(path);
    const instead = await site.before(path);
    if (instead instanceof Response) return instead;
    const reply = serveSite(files, contentSecurityPolicy(), request.method, path);
    // A plain host sets neither, so the page's own tags must do.
    reply.headers.delete('content-security-policy');
    reply.headers.delete('referrer-policy');
    return reply;
  });
  return Object.assign(site, {
    close,
    url: `${origin}${FOLDER}/`,
    redirectUri: `${origin}${FOLDER}/callback.html`,
    configure: (config) => files.set('/config.json', JSON.stringify(config)),
  });
}

/** Of the files that were asked for, each counted once, as a cache would have it. */
export const gzipSizeOf = ({ files, requested }) =>
  [...new Set(requested)].reduce(
    (total, path) => total + gzipSync(files.get(path === '/' ? '/index.html' : path) ?? '').length,
    0,
  );
