import { IrohError } from '../iroh/errors.ts';

/** The option `name`, as a whole address. */
export function ownAddress(name: string, address: string): string {
  const url = URL.canParse(address, location.href) ? new URL(address, location.href) : undefined;
  if (url?.origin === location.origin) return url.href;
  throw new IrohError('setup', `"${name}" must be an address on this page’s origin.`);
}

/** RFC 6749 §3.1.2 forbids a fragment. */
export function ownRedirectUri(address: string): string {
  const redirectUri = ownAddress('redirectUri', address);
  if (!redirectUri.includes('#')) return redirectUri;
  throw new IrohError(
    'setup',
    '"redirectUri" must have no fragment (#). Give that to signIn, in "returnTo".',
  );
}

/** Elsewhere the browser has no cryptography and no locks. */
export function requireSecureContext(action: string) {
  if (isSecureContext) return;
  throw new IrohError('sign-in', `${action} needs a secure context. Open this page over HTTPS.`);
}

/** Sign-in pages refuse to be framed, and the browser tells the frame's script nothing. */
export function requireTopPage() {
  if (window.top === window.self) return;
  throw new IrohError('sign-in', 'Signing in does not work in a frame. Open this page in a tab of its own.');
}
