import { type Connection, connectionKey } from '../iroh/connection.ts';
import { IrohError } from '../iroh/errors.ts';
import { FORMAT_VERSION, fieldsOf, putRecord, type Store } from './store.ts';
import type { TokenEndpoint } from './token-endpoint.ts';

/** Time to pass the identity provider, plus the ten minutes that a code lives. */
export const PENDING_LIFETIME = 20 * 60_000;
export const PENDING_PREFIX = 'pending ';

export interface SignInOptions {
  redirectUri: string;
  /** Where to go afterwards. It stays in this browser. */
  returnTo: string;
  /** When false, the session ends after 30 minutes without use. */
  remember: boolean;
  /** The callback page reports to the page that opened it, and closes. */
  inPopup?: boolean;
}

/** All that the callback needs, so that it waits for neither config.json nor metadata. */
export interface PendingSignIn extends SignInOptions {
  connection: Connection;
  endpoint: TokenEndpoint;
  verifier: string;
  issuer?: string;
  /** The server promised to name itself in the callback (RFC 9207). */
  sendsIssuer: boolean;
}

/** What is still known of a sign-in once it has been taken. */
interface Trace {
  returnTo?: string;
  /** The `connectionKey` of the client that began it. */
  belongsTo?: string;
  inPopup?: boolean;
}

interface PendingRecord extends Trace {
  createdAt: number;
  /** Absent once taken. */
  signIn?: PendingSignIn;
  /** Lets the taker know its own write, should that be repeated. */
  takenBy?: string;
}

const expired = (createdAt = 0) => Math.abs(Date.now() - createdAt) > PENDING_LIFETIME;

export async function savePending(store: Store, state: string, signIn: PendingSignIn): Promise<void> {
  await putRecord(store, PENDING_PREFIX + state, { createdAt: Date.now(), signIn });
  await dropExpiredPending(store);
}

export async function dropExpiredPending(store: Store): Promise<void> {
  for (const key of await store.keys(PENDING_PREFIX)) {
    const { createdAt } = fieldsOf<PendingRecord>(await store.get(key));
    if (createdAt && expired(createdAt)) await store.remove([key]);
  }
}

export const notStartedHere = () =>
  new IrohError(
    'sign-in',
    'That sign-in was not started in this browser (its state is wrong or missing), so it was ignored. Please start again.',
  );

const traceOf = ({ signIn, returnTo, belongsTo, inPopup }: Partial<PendingRecord>): Trace =>
  signIn
    ? { returnTo: signIn.returnTo, belongsTo: connectionKey(signIn.connection), inPopup: signIn.inPopup }
    : { returnTo, belongsTo, inPopup };

/** Takes nothing. Gives nothing for a state that is not ours. */
export async function tracePending(store: Store, state: string | null): Promise<Trace | undefined> {
  const record = fieldsOf<PendingRecord>(await store.get(PENDING_PREFIX + state));
  return record.createdAt ? traceOf(record) : undefined;
}

/** Gives a sign-in to one caller only; later ones get `'used'`. */
export async function takePending(store: Store, state: string | null): Promise<PendingSignIn | 'used'> {
  const key = PENDING_PREFIX + state;
  const takenBy = crypto.randomUUID();
  let found: Partial<PendingRecord> = {};
  let absent = false;
  await store.update(key, (record) => {
    const stored = fieldsOf<PendingRecord>(record);
    if (stored.takenBy === takenBy) return record;
    absent = record === undefined;
    found = stored;
    return found.signIn
      ? { version: FORMAT_VERSION, createdAt: found.createdAt, takenBy, ...traceOf(found) }
      : record;
  });
  if (absent) await store.remove([key]);
  if (!found.createdAt) throw notStartedHere();
  if (!found.signIn) return 'used';
  if (!expired(found.createdAt)) return found.signIn;
  throw new IrohError('sign-in', 'That sign-in took too long and has expired. Please start again.');
}
