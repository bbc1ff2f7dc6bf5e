import { createHash } from 'node:crypto';
import { SAMPLE_ATTACHMENT } from './sample-mail.ts';

export const SAMPLE_HASH = '5a'.repeat(32);

export const ATTACHMENT_HASH = createHash('sha256').update(SAMPLE_ATTACHMENT).digest('hex');

export const SAMPLE_TEXT = `Sample incident notes. Every name and address here is reserved for examples.

09:14 Mail from billing[@]invoices.example[.]net links to hxxps://login.example[.]net/Reset?id=42
09:16 Workstation 10.20.30.40 resolves login.example[.]net to 203.0.113[.]9
09:17 It downloads a file with SHA-256 ${SAMPLE_HASH}
09:21 Beacons go to 198.51.100[.]23 and 2001:db8::23, then to 192.0.2[.]77
09:30 Ordinary traffic goes on to www.example.com and cdn.example.org
`;

const PHISHING_LINK = 'https://login.example.net/Reset?id=42';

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
    { value: 'invoices.example.net', disposition: 'Unknown', reason: 'Too little traffic to judge' },
  ],
  'Sample Feed (sample data)': [
    { value: '203.0.113.9', disposition: 'Malicious', reason: 'Listed as a command server' },
    { value: SAMPLE_HASH, disposition: 'Malicious', reason: 'Listed as a downloader' },
    { value: ATTACHMENT_HASH, disposition: 'Malicious', reason: 'Listed as a downloader' },
    { value: '192.0.2.77', disposition: 'Malicious', reason: 'Listed as a scanner', days: -2 },
  ],
};

const machine = (hostname: string, ip: string, agent: number) => ({
  type: 'endpoint',
  os: 'Sample OS',
  observables: [
    { type: 'hostname', value: hostname },
    { type: 'ip', value: ip },
    { type: 'amp_computer_guid', value: `00000000-0000-4000-8000-00000000000${agent}` },
  ],
});

const LAPTOP = machine('sample-laptop-07', '10.20.30.40', 1);
const DESKTOP = machine('sample-desktop-12', '10.20.30.52', 2);
const MAILBOX = { type: 'email', observables: [{ type: 'email', value: 'sample.recipient@corp.example' }] };

export interface SampleSighting {
  value: string;
  title: string;
  hoursAgo: number[];
  /** Absent for a sighting outside the organization. */
  target?: object;
}

/** By module. */
export const SIGHTINGS: Record<string, SampleSighting[]> = {
  'Sample Endpoint Agent (sample data)': [
    { value: 'login.example.net', title: 'DNS query', hoursAgo: [26, 25, 3], target: LAPTOP },
    { value: 'login.example.net', title: 'DNS query', hoursAgo: [20], target: DESKTOP },
    { value: '203.0.113.9', title: 'Outbound connection', hoursAgo: [24, 2], target: LAPTOP },
    { value: SAMPLE_HASH, title: 'File executed', hoursAgo: [24], target: LAPTOP },
    { value: ATTACHMENT_HASH, title: 'File executed', hoursAgo: [24], target: LAPTOP },
  ],
  'Sample Mail Gateway (sample data)': [
    { value: PHISHING_LINK, title: 'Mail delivered', hoursAgo: [27], target: MAILBOX },
  ],
  'Sample Passive DNS (sample data)': [
    { value: 'login.example.net', title: 'Resolved', hoursAgo: [200, 120, 48] },
    { value: '203.0.113.9', title: 'Resolved', hoursAgo: [120] },
  ],
};

/** Asking about this name makes a module time out inside a 200. */
export const FAILING_NAME = 'timeout.example.com';
