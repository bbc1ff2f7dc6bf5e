import { createPrivateKey, X509Certificate } from 'node:crypto';
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { generate } from 'selfsigned';

export interface Certificate {
  cert: string;
  key: string;
}

const DAY = 24 * 3600_000;

const readIfThere = (path: string) =>
  readFile(path, 'utf8').catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return undefined;
    throw error;
  });

/** When the pair expires; nothing if it is unreadable or the two do not belong together. */
function expiryOf({ cert, key }: Certificate): number | undefined {
  try {
    const parsed = new X509Certificate(cert);
    return parsed.checkPrivateKey(createPrivateKey(key)) ? Date.parse(parsed.validTo) : undefined;
  } catch {
    return undefined;
  }
}

async function generateCertificate(now: number): Promise<Certificate> {
  const pems = await generate([{ name: 'commonName', value: 'IROH Lens on localhost' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    notBeforeDate: new Date(now - DAY),
    notAfterDate: new Date(now + 365 * DAY),
    extensions: [
      // Not an authority: trusting it vouches for no other host.
      { name: 'basicConstraints', cA: false, critical: true },
      { name: 'keyUsage', digitalSignature: true, critical: true },
      { name: 'extKeyUsage', serverAuth: true },
      {
        name: 'subjectAltName',
        altNames: [
          { type: 2, value: 'localhost' },
          { type: 7, ip: '127.0.0.1' },
          { type: 7, ip: '::1' },
        ],
      },
    ],
  });
  return { cert: pems.cert, key: pems.private };
}

async function ownCertificate(folder: string, now: number): Promise<Certificate | undefined> {
  const [cert, key] = await Promise.all(
    ['server.crt', 'server.key'].map((name) => readIfThere(join(folder, name))),
  );
  if (cert === undefined && key === undefined) return undefined;
  const remedy = `Put a matching PEM pair in ${folder}, or remove both files to get a generated one.`;
  if (cert === undefined || key === undefined) {
    throw new Error(`server.${cert === undefined ? 'crt' : 'key'} is missing. ${remedy}`);
  }
  const expiry = expiryOf({ cert, key });
  if (!expiry) throw new Error(`server.crt and server.key are not a readable, matching pair. ${remedy}`);
  if (expiry < now) console.warn(`Your server.crt has expired, and browsers will warn of it. ${remedy}`);
  return { cert, key };
}

/** The user's `server.crt` and `server.key` if they are there; otherwise `localhost.*`, made or renewed as needed. */
export async function loadCertificate(folder: string, now = Date.now()): Promise<Certificate> {
  const own = await ownCertificate(folder, now);
  if (own) return own;
  const [certPath, keyPath] = [join(folder, 'localhost.crt'), join(folder, 'localhost.key')];
  const stored = { cert: (await readIfThere(certPath)) ?? '', key: (await readIfThere(keyPath)) ?? '' };
  if ((expiryOf(stored) ?? 0) > now + DAY) return stored;
  const fresh = await generateCertificate(now);
  await mkdir(folder, { recursive: true, mode: 0o700 });
  // The mode only applies to a new file.
  await rm(keyPath, { force: true });
  await writeFile(keyPath, fresh.key, { mode: 0o600 });
  await writeFile(certPath, fresh.cert);
  return fresh;
}
