import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '@/engine/input-error';

const DAY_MS = 24 * 3600_000;
/** Safari refuses a certificate that lasts more than 825 days. */
const LIFE_DAYS = 800;

export interface Certificate {
  cert: string;
  key: string;
  /** SHA-256, as browsers show it. */
  fingerprint: string;
  /** Whether JointGaze made it, so that browsers will warn of it. */
  isOwn: boolean;
}

const daysLeft = ({ validTo }: X509Certificate): number => (Date.parse(validTo) - Date.now()) / DAY_MS;

export async function readCertificate(certFile: string, keyFile: string): Promise<Certificate> {
  const read = async <T>(file: string, what: string, parse: (text: string) => T): Promise<[string, T]> => {
    try {
      const text = await readFile(file, 'utf8');
      return [text, parse(text)];
    } catch {
      throw new InputError(`${file} cannot be read as ${what} in PEM format.`);
    }
  };
  const [cert, parsed] = await read(certFile, 'a certificate', (text) => new X509Certificate(text));
  const [key, privateKey] = await read(keyFile, 'an unencrypted private key', (text) => createPrivateKey(text));
  if (!parsed.checkPrivateKey(privateKey)) throw new InputError(`${keyFile} is not the key of ${certFile}.`);
  if (daysLeft(parsed) < 0) throw new InputError(`The certificate ${certFile} expired on ${parsed.validTo}.`);
  return { cert, key, fingerprint: parsed.fingerprint256, isOwn: false };
}

/** Kept in the data folder, so that a browser's exception for it lasts. A new address needs a new one. */
export async function ownCertificate(folder: string, address: string): Promise<Certificate> {
  const file = join(folder, 'certificate.pem');
  const kept = await readCertificate(file, file).catch(() => undefined);
  const parsed = kept && new X509Certificate(kept.cert);
  if (kept && parsed?.checkIP(address) && daysLeft(parsed) > 30) return { ...kept, isOwn: true };

  const { generate } = await import('selfsigned');
  const made = await generate([{ name: 'commonName', value: `JointGaze at ${address}` }], {
    keyType: 'ec',
    algorithm: 'sha256',
    // Colleagues' clocks may be behind.
    notBeforeDate: new Date(Date.now() - DAY_MS),
    notAfterDate: new Date(Date.now() + LIFE_DAYS * DAY_MS),
    extensions: [
      { name: 'basicConstraints', cA: false },
      { name: 'extKeyUsage', serverAuth: true },
      { name: 'subjectAltName', altNames: [{ type: 7, ip: address }] },
    ],
  });
  await writeFile(`${file}.new`, `${made.cert}\n${made.private}\n`, { mode: 0o600 });
  await rename(`${file}.new`, file);
  return { ...(await readCertificate(file, file)), isOwn: true };
}

/** The name by which colleagues must call the address, for the certificate to fit. */
export function hostFor({ cert }: Certificate, address: string): string {
  const parsed = new X509Certificate(cert);
  const name = /DNS:([^*,\s][^,\s]*)/.exec(parsed.subjectAltName ?? '')?.[1];
  return parsed.checkIP(address) ? address : (name ?? address);
}
