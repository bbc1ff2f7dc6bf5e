import { createHash } from 'node:crypto';
import { NEW_MAIL, SAMPLE_ATTACHMENT } from './sample-mail.ts';

export const SAMPLE_HASH = '5a'.repeat(32);

const sha256 = (content: Buffer | string) => createHash('sha256').update(content).digest('hex');

export const ATTACHMENT_HASH = sha256(SAMPLE_ATTACHMENT);
export const NEW_SCRIPT_HASH = sha256(NEW_MAIL.script);

export const SAMPLE_TEXT = `Sample incident notes. Every name and address here is reserved for examples.

09:14 Mail from billing[@]invoices.example[.]net links to hxxps://login.example[.]net/Reset?id=42
09:16 Workstation 10.20.30.40 resolves login.example[.]net to 203.0.113[.]9
09:17 It downloads a file with SHA-256 ${SAMPLE_HASH}
09:21 Beacons go to 198.51.100[.]23 and 2001:db8::23, then to 192.0.2[.]77
09:30 Ordinary traffic goes on to www.example.com and cdn.example.org
`;

export const PHISHING_LINK = 'https://login.example.net/Reset?id=42';

export interface SampleVerdict {
  value: string;
  disposition: 'Clean' | 'Malicious' | 'Suspicious' | 'Common' | 'Unknown';
  reason: string;
  /** For how many more days it holds. */
  days?: number;
}

/** By module. */
export const VERDICTS: Record<string, SampleVerdict[]> = {
  'Sample Reputation (sample data)': [
    { value: 'login.example.net', disposition: 'Malicious', reason: 'Hosts a page that collects passwords' },
    { value: PHISHING_LINK, disposition: 'Malicious', reason: 'A copy of a sign-in page' },
    { value: '203.0.113.9', disposition: 'Suspicious', reason: 'Serves newly registered names' },
    { value: '198.51.100.23', disposition: 'Suspicious', reason: 'Sends mail that fails SPF' },
    { value: 'www.example.com', disposition: 'Clean', reason: 'Good reputation' },
    { value: 'cdn.example.org', disposition: 'Common', reason: 'Widely used' },
    { value: 'relay.mail.example.com', disposition: 'Clean', reason: 'A mail provider’s server' },
    { value: 'invoices.example.net', disposition: 'Unknown', reason: 'Too little traffic to judge' },
  ],
  'Sample Feed (sample data)': [
    { value: '203.0.113.9', disposition: 'Malicious', reason: 'Listed as a command server' },
    { value: SAMPLE_HASH, disposition: 'Malicious', reason: 'Listed as a downloader' },
    { value: ATTACHMENT_HASH, disposition: 'Malicious', reason: 'Listed as a downloader' },
    { value: '192.0.2.77', disposition: 'Malicious', reason: 'Listed as a scanner', days: -2 },
  ],
};

/** Asking about this name makes a module time out inside a 200. */
export const FAILING_NAME = 'timeout.example.com';
