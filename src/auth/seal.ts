import { asObject } from '../iroh/json.ts';
import { putRecord, type Store } from './store.ts';

export interface Sealed {
  /** Bytes only where storage refuses a `CryptoKey`. */
  key: CryptoKey | Uint8Array<ArrayBuffer>;
  iv: Uint8Array<ArrayBuffer>;
  data: ArrayBuffer;
}

export const PROBE_PREFIX = 'probe ';

const encode = (text: string) => new TextEncoder().encode(text);

const randomBytes = (length: number) => crypto.getRandomValues(new Uint8Array(length));

const importKey = (bytes: BufferSource) =>
  crypto.subtle.importKey('raw', bytes, 'AES-GCM', false, ['encrypt', 'decrypt']);

const generateKey = () =>
  crypto.subtle.generateKey({ name: 'AES-GCM', length: 256 }, false, ['encrypt', 'decrypt']);

/** The label is authenticated, so a record copied under another name does not open. */
const cipher = (iv: Sealed['iv'], label: string) => ({ name: 'AES-GCM', iv, additionalData: encode(label) });

async function probe(store: Store): Promise<boolean> {
  const name = PROBE_PREFIX + crypto.randomUUID();
  // Storage that refuses everything says nothing about keys, so this may throw.
  await putRecord(store, name, {});
  try {
    await putRecord(store, name, { key: await generateKey() });
    const stored = await store.get(name);
    // WebKit may take a key and give back null. A record that is gone was swept by another tab.
    return stored === undefined || asObject(stored).key instanceof CryptoKey;
  } catch {
    return false;
  } finally {
    await store.remove([name]).catch(() => {});
  }
}

const verdicts = new WeakMap<Store, boolean>();

/** Whether the store gives back a `CryptoKey`. Lockdown Mode and some private windows do not. */
export async function keepsKeys(store: Store): Promise<boolean> {
  const keeps = verdicts.get(store) ?? (await probe(store));
  verdicts.set(store, keeps);
  return keeps;
}

/** Each value gets its own key, so erasing a record erases its key too. It is non-extractable if `store` allows. */
export async function seal(value: unknown, label: string, store?: Store, toBytes = encode): Promise<Sealed> {
  const bytes = store && !(await keepsKeys(store)) ? randomBytes(32) : undefined;
  const key = await (bytes ? importKey(bytes) : generateKey());
  const iv = randomBytes(12);
  const data = await crypto.subtle.encrypt(cipher(iv, label), key, toBytes(JSON.stringify(value)));
  return { key: bytes ?? key, iv, data };
}

/** Gives nothing for a missing or damaged value. */
export async function unseal<T>(sealed: Sealed | undefined, label: string): Promise<T | undefined> {
  if (!sealed) return undefined;
  try {
    const key = ArrayBuffer.isView(sealed.key) ? await importKey(sealed.key) : sealed.key;
    const bytes = await crypto.subtle.decrypt(cipher(sealed.iv, label), key, sealed.data);
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}
