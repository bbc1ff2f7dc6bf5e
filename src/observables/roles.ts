import { isBad, VERDICTS, type Verdict } from './assessment.ts';

interface Treatment {
  /** The types that sightings are asked about with no bad verdict. */
  traced?: string[];
  /** The summary lists it, whatever its verdict. */
  inTicket?: boolean;
}

/** What a value is to a mail, in the order of the table. All that is in no mail is `text`. */
const ROLES = {
  attachment: { traced: ['sha256'], inTicket: true },
  link: { traced: ['domain', 'ip', 'ipv6'], inTicket: true },
  // Not its domain: a forged From would find every visit to the real site.
  sender: { traced: ['email'], inTicket: true },
  origin: { traced: ['ip', 'ipv6'], inTicket: true },
  text: {},
  recipient: {},
  header: {},
  route: {},
} satisfies Record<string, Treatment>;

export type Role = keyof typeof ROLES;

interface Row {
  type: string;
  role?: Role;
}

const ROLE_ORDER = Object.keys(ROLES);

export const rankOfRole = (role: Role = 'text') => ROLE_ORDER.indexOf(role);

const treatmentOf = ({ role = 'text' }: Row): Treatment => ROLES[role];

export const isVouchedFor = (verdict: Verdict) => verdict === 'Common' || verdict === 'Clean';

/** Malicious, Suspicious, all that nobody vouches for, then Common and Clean. */
export function tierOf(verdict: Verdict): number {
  if (isBad(verdict)) return VERDICTS.indexOf(verdict);
  return isVouchedFor(verdict) ? 3 : 2;
}

export const isWorthTracing = (row: Row, verdict: Verdict) =>
  isBad(verdict) || (!isVouchedFor(verdict) && !!treatmentOf(row).traced?.includes(row.type));

export const isInTicket = (row: Row) => !!treatmentOf(row).inTicket;
