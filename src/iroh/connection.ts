/** One client on one IROH host. */
export interface Connection {
  /** An HTTPS origin, without a trailing slash. */
  irohUrl: string;
  clientId: string;
  scopes: string[];
  /** Set on saved connections: one client can serve several organizations, each with its own session. */
  name?: string;
  /** Shown in place of `name`. That is part of the storage key, so renaming sets this instead. */
  label?: string;
  /** The organization's own domains, in lower-case ASCII. */
  ownDomains?: string[];
  /** The host is the local stand-in, not Cisco's service. */
  sandbox?: boolean;
}

/** Everything stored is filed under this, so a token cannot reach another host. No key is a prefix of another. */
export const connectionKey = ({ irohUrl, clientId, name }: Connection) =>
  JSON.stringify([irohUrl, clientId, name ?? '']);
