import type { Identity } from '../iroh/claims.ts';
import type { IrohError } from '../iroh/errors.ts';

/** Why nobody is signed in. */
export type EndReason =
  /** Nobody has signed in here. */
  | 'none'
  | 'signed-out'
  /** A session that was not to be remembered went unused for 30 minutes. */
  | 'idle'
  /** IROH refused the refresh token. */
  | 'refused'
  /** The access token ended, and there was no refresh token. */
  | 'expired'
  /** The stored session cannot be opened. */
  | 'corrupt'
  /** A newer release stored the session. */
  | 'newer'
  /** IndexedDB cannot be read. */
  | 'storage';

/** Somebody is signed in. It holds no token. */
export interface SignedIn {
  status: 'signed-in';
  /** Changes when another user signs in, or the same one after a sign-out. Key a user's data by it. */
  owner: string;
  /** From the access token's claims, any of which may be absent. */
  identity: Identity;
  /** As the token reply gave them, not as the JWT claims them. */
  scopes: string[];
  /** IROH's clock minus the local one, in milliseconds; 0 if unknown. */
  clockOffset: number;
  /** False when the session ends after 30 minutes without use. */
  remembered: boolean;
  error?: undefined;
}

/** Nobody is signed in. */
export interface SignedOut {
  status: 'signed-out';
  reason: EndReason;
  /** IROH's words for a refusal. */
  detail?: string;
  /** The refusal followed a refresh that got no reply, so the network is its likely cause. */
  afterLostReply?: boolean;
  /**
   * A sign-in failed in this page (`ready` rejected with this), or the user came back from IROH with Back.
   * While it is set, start no sign-in that the user has not asked for.
   */
  error?: IrohError;
}

/** `starting` lasts until storage has been read, and on the callback page until the sign-in has ended. */
export type SessionState = { status: 'starting'; error?: undefined } | SignedOut | SignedIn;
