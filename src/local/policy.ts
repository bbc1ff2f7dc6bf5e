import { REGIONS } from '../iroh/regions.ts';

/** `extraHosts` is the build setting IROH_LENS_HOSTS: HTTPS origins, with spaces or commas between them. */
export function contentSecurityPolicy(extraHosts = ''): string {
  const hosts = extraHosts.split(/[\s,]+/).filter(Boolean);
  const bad = hosts.find((host) => !/^https:\/\/[\w.-]+(:\d+)?\/?$/.test(host));
  if (bad)
    throw new Error(`IROH_LENS_HOSTS: "${bad}" is not an HTTPS origin such as https://iroh.example.com.`);
  const connect = [
    "'self'",
    ...Object.values(REGIONS),
    'https://localhost:*',
    ...hosts.map((host) => new URL(host).origin),
  ];
  return [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    // A mail's preview inherits this policy. Only the app's own script can make a blob: address.
    "img-src 'self' blob:",
    `connect-src ${connect.join(' ')}`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

/** `frame-ancestors` only works as a header, so the page's own policy cannot hold it. */
export const securityHeaders = (policy: string) => ({
  'Content-Security-Policy': `${policy}; frame-ancestors 'none'`,
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'X-Frame-Options': 'DENY',
});

const IMMUTABLE = 'public, max-age=31536000, immutable';

/** Cloudflare Pages serves a page under its name without `.html`. */
const CALLBACK_PATHS = ['/callback.html', '/callback'];

/** An asset's name holds its hash; everything else changes under its name. */
export function cacheControl(path: string): string {
  if (path.startsWith('/assets/')) return IMMUTABLE;
  return CALLBACK_PATHS.includes(path) ? 'no-store' : 'no-cache';
}

/** The format of Netlify and Cloudflare Pages. They join the values of overlapping rules, so caching is set path by path. */
export function headersFile(policy: string): string {
  const everywhere = Object.entries(securityHeaders(policy)).map(([name, value]) => `  ${name}: ${value}`);
  const caching = ['/', '/index.html', ...CALLBACK_PATHS, '/config.json', '/assets/*'].map(
    (path) => `${path}\n  Cache-Control: ${cacheControl(path)}`,
  );
  return `${['/*', ...everywhere, ...caching].join('\n')}\n`;
}
