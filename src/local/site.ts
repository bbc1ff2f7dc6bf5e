import { readdir, readFile } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { getMimeType } from 'hono/utils/mime';
import { cacheControl, securityHeaders } from './policy.ts';

/** A site's files by URL path. Requests are looked up here and never on disk, so none can leave the site. */
export type Site = Map<string, Uint8Array<ArrayBuffer> | string>;

export async function readSite(folder: string): Promise<Site> {
  const site: Site = new Map();
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue;
    const file = join(entry.parentPath, entry.name);
    site.set(`/${relative(folder, file).replaceAll(sep, '/')}`, new Uint8Array(await readFile(file)));
  }
  return site;
}

export function serveSite(site: Site, policy: string, method: string, requested: string): Response {
  const path = requested === '/' ? '/index.html' : requested;
  const body = site.get(path);
  const headers = securityHeaders(policy);
  if (method !== 'GET' && method !== 'HEAD')
    return new Response(null, { status: 405, headers: { ...headers, Allow: 'GET, HEAD' } });
  if (body === undefined) return new Response('Not found', { status: 404, headers });
  return new Response(body, {
    headers: {
      ...headers,
      'Content-Type': getMimeType(path) ?? 'text/plain; charset=utf-8',
      'Cache-Control': cacheControl(path),
    },
  });
}
