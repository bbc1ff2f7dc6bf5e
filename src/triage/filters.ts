import type { MailHeader } from '../documents/mail-headers.ts';
import { headersOf, headerValue } from './headers.ts';
import type { Mail } from './mails.ts';

export type Judged =
  | 'phishing'
  | 'malware'
  | 'high-confidence phishing'
  | 'high-confidence spam'
  | 'impersonation'
  | 'a spoof'
  | 'a threat'
  | 'spam'
  | 'bulk mail';

/** What a spam filter on the way said of a mail. A good verdict is never read, since a sender can write one. */
export interface FilterVerdict {
  filter: string;
  judged: Judged;
  /** In the filter's own terms. */
  written: string;
  header: string;
}

/** The `CAT` field of Microsoft's report. */
const CATEGORIES = new Map<string, Judged>([
  ['HPHSH', 'high-confidence phishing'],
  ['HPHISH', 'high-confidence phishing'],
  ['PHSH', 'phishing'],
  ['PHISH', 'phishing'],
  ['INTOS', 'phishing'],
  ['MALW', 'malware'],
  ['AMP', 'malware'],
  ['SAP', 'malware'],
  ['BIMP', 'impersonation'],
  ['DIMP', 'impersonation'],
  ['GIMP', 'impersonation'],
  ['UIMP', 'impersonation'],
  ['SPOOF', 'a spoof'],
  ['HSPM', 'high-confidence spam'],
  ['SPM', 'spam'],
  ['BULK', 'bulk mail'],
]);

/** Microsoft's spam confidence levels. */
const SCL = { spam: 5, highConfidence: 7 };

const fieldIn = (report: string, name: string) =>
  new RegExp(`(?:^|;)\\s*${name}:(-?\\w+)`, 'i').exec(report)?.[1]?.toUpperCase();

function byLevel(level: number): Judged | undefined {
  if (level >= SCL.highConfidence) return 'high-confidence spam';
  return level >= SCL.spam ? 'spam' : undefined;
}

function microsofts(mail: Mail): FilterVerdict[] {
  const anyReport = headerValue(mail, 'x-forefront-antispam-report') ?? '';
  // That is the sender's own tenant, judging what it sends.
  const report = fieldIn(anyReport, 'DIR') === 'OUT' ? '' : anyReport;
  const category = fieldIn(report, 'CAT') ?? '';
  // A rule of the receiver's can change the level after the report was written.
  const level = Number.parseInt(
    headerValue(mail, 'x-ms-exchange-organization-scl') ?? fieldIn(report, 'SCL') ?? '',
    10,
  );
  const judged = CATEGORIES.get(category) ?? byLevel(level);
  if (!judged) return [];
  const terms = [CATEGORIES.has(category) && `CAT:${category}`, !Number.isNaN(level) && `SCL ${level}`];
  const header = report ? 'X-Forefront-Antispam-Report' : 'X-MS-Exchange-Organization-SCL';
  return [{ filter: 'Microsoft’s filter', judged, written: terms.filter(Boolean).join(', '), header }];
}

const CISCO = 'Cisco Secure Email';

/** Cisco's own spam result is encrypted, so only the headers that an administrator has it add can tell. */
const OTHERS: { filter: string; name: RegExp; value: RegExp; judged: Judged }[] = [
  { filter: CISCO, name: /^x-amp-result$/i, value: /^malicious/i, judged: 'malware' },
  { filter: CISCO, name: /^x-ironport-outbreak-status$/i, value: /^yes\b.*phish/i, judged: 'phishing' },
  { filter: CISCO, name: /^x-ironport-outbreak-status$/i, value: /^yes\b/i, judged: 'a threat' },
  { filter: CISCO, name: /^x-threatscanner-verdict$/i, value: /^positive/i, judged: 'a threat' },
  {
    filter: CISCO,
    name: /^x-(?:ironport|ipas)-(?:anti-)?spam(?:-(?:status|verdict|flag))?$/i,
    value: /^(?:yes|positive|suspect)/i,
    judged: 'spam',
  },
  { filter: 'SpamAssassin', name: /^x-spam-status$/i, value: /^yes\b/i, judged: 'spam' },
  { filter: 'Rspamd', name: /^x-spamd-result$/i, value: /^default: true/i, judged: 'spam' },
];

/** Many filters set these, so they count only where no filter names itself. */
const SPAM_FLAG = /^x-spam(?:-flag)?$/i;
const MAX_WRITTEN = 60;
/** After this come the names of the tests that matched. */
const LIST_OF_TESTS = /\s+tests=.*|;.*/s;

function others(mail: Mail): FilterVerdict[] {
  const headers = headersOf(mail).filter(({ key }) => key.startsWith('x-'));
  const toVerdict = (filter: string, judged: Judged, { originalKey: name, value }: MailHeader) => {
    const written = `${name}: ${value.slice(0, MAX_WRITTEN).replace(LIST_OF_TESTS, '')}`;
    return { filter, judged, written, header: name };
  };
  const byFilter = new Map<string, FilterVerdict>();
  for (const { filter, name, value, judged } of OTHERS) {
    const header = headers.find((one) => name.test(one.key) && value.test(one.value));
    if (header && !byFilter.has(filter)) byFilter.set(filter, toVerdict(filter, judged, header));
  }
  if (byFilter.size) return [...byFilter.values()];
  const flag = headers.find(({ key, value }) => SPAM_FLAG.test(key) && /^(?:yes|true)\b/i.test(value));
  return flag ? [toVerdict('A spam filter', 'spam', flag)] : [];
}

export const filterVerdictsOf = (mail: Mail) => [...microsofts(mail), ...others(mail)];
