import type { FetchInput } from '../iroh/fetch-input.ts';
import type { IrohFetch, RequestOptions } from '../iroh/transport.ts';
import type { SessionState } from './state.ts';

/** The fields of `config.json`, and where IROH sends the user back. */
export interface ClientOptions {
  /** `us`, `eu` or `apjc`. */
  region?: string;
  /** An HTTPS origin, in place of `region`. */
  irohUrl?: string;
  /** The id of a public client. */
  clientId: string;
  /** A list, or one string with spaces or commas. The default is `profile inspect`. */
  scopes?: readonly string[] | string;
  /** Accepted so that a `config.json` can be passed whole. The client does not use it. */
  ownDomains?: readonly string[] | string;
  /**
   * A page of this origin that makes this client too, with no fragment. The default is `callback.html` beside
   * the current address, so an app with nested routes must give it.
   */
  redirectUri?: string;
  /** Keeps the sessions of one client apart, as for two organizations. */
  name?: string;
}

/** How one sign-in goes. */
export interface ClientSignInOptions {
  /** The address shown once the user is back, on this origin. The default is the current one. */
  returnTo?: string;
  /** When false, the session ends after 30 minutes without use. The default is true. */
  remember?: boolean;
}

/** How one sign-in by popup goes. */
export interface PopupSignInOptions {
  /** When false, the session ends after 30 minutes without use. The default is true. */
  remember?: boolean;
  /** How long the user has, in milliseconds. The default is 5 minutes, and the most is 20. */
  timeout?: number;
  /** Ends the wait. A closed popup cannot be detected, so give the user a Cancel button with this. */
  signal?: AbortSignal;
}

/** The core of `IrohClient`. It never gains a member, so a stand-in that is written against it keeps type-checking. */
export interface Client {
  /** Storage is read, and the sign-in finished if this page is the callback. Rejects if that sign-in failed. */
  readonly ready: Promise<void>;
  /** The same object until something changes. */
  readonly state: SessionState;
  /** True while storage has not taken a new token or a sign-out. The user should keep the tab open. */
  readonly unsaved: boolean;
  /** Calls `listener` after each change of `state` or `unsaved`. Gives the function that unsubscribes. */
  subscribe(listener: (state: SessionState) => void): () => void;
  /** Leaves for IROH. It rejects first if the sign-in could not be finished in this browser. */
  signIn(options?: ClientSignInOptions): Promise<void>;
  /** Takes a path on IROH. Brings the token, refresh, retries and rate limit; any failure is an `IrohError`. */
  readonly fetch: IrohFetch;
  /** Erases the tokens, for every tab. It needs no network. */
  signOut(): Promise<void>;
  /** Stops the client's timers and listeners. The session stays stored, and any other method wakes the client. */
  close(): void;
}

/** One connection's session, shared by all tabs. No member needs `this`. */
export interface IrohClient extends Client {
  /** After `ready`, on a page that was IROH's callback (a used one too): the whole address that the user was going to. */
  readonly returnTo: string | undefined;
  /**
   * Takes what `fetch` takes, on IROH's origin, or a path there. Brings the token, refresh, retries and rate limit.
   * Any failure is an `IrohError`, and so is any reply but a success.
   */
  readonly fetch: (input: FetchInput, init?: RequestOptions) => Promise<Response>;
  /** An access token that is good now, for Cisco's other hosts. Nothing gives out the refresh token. */
  getAccessToken(): Promise<string>;
}
