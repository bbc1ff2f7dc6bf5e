export interface Sealed {
  key: CryptoKey;
  iv: Uint8Array<ArrayBuffer>;
  data: ArrayBuffer;
}

const encode = (text: string) => new TextEncoder().encode(text);

/** The label is authenticated, so a record copied under another name does not open. */
const cipher = (iv: Sealed['iv'], label: string) => ({ name: 'AES-GCM', iv, additionalData: encode(label) });

/** Each value gets its own non-extractable key, so erasing a record erases its key too. */
export async function seal(value: unknown, label: string): Promise<Sealed> {
  const key = await crypto.subtle.generateKey({ name: 'AES-GCM', length: 256 }, false, [
    'encrypt',
    'decrypt',
  ]);
  const iv = crypto.getRandomValues(new Uint8Array(12));
  return {
    key,
    iv,
    data: await crypto.subtle.encrypt(cipher(iv, label), key, encode(JSON.stringify(value))),
  };
}

/** Gives nothing for a missing or damaged value. */
export async function unseal<T>(sealed: Sealed | undefined, label: string): Promise<T | undefined> {
  if (!sealed) return undefined;
  try {
    const bytes = await crypto.subtle.decrypt(cipher(sealed.iv, label), sealed.key, sealed.data);
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}
