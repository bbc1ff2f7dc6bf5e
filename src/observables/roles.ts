import { isBad, isBenign, VERDICTS, type Verdict } from './verdicts.ts';

interface RolePolicy {
  /** The types that sightings are asked about with no bad verdict. */
  searched?: string[];
  /** The summary lists it, whatever its verdict. */
  inTicket?: boolean;
  /** The table folds it away, and modules are asked about it only when it is selected. */
  folds?: boolean;
}

/** What a value is to a mail, in the order of the table. All that is in no mail is `text`. */
const ROLES = {
  attachment: { searched: ['sha256'], inTicket: true },
  link: { searched: ['domain', 'ip', 'ipv6'], inTicket: true },
  // Not its domain: a forged From would find every visit to the real site.
  sender: { searched: ['email'], inTicket: true },
  origin: { searched: ['ip', 'ipv6'], inTicket: true },
  text: {},
  recipient: {},
  header: { folds: true },
  route: { folds: true },
} satisfies Record<string, RolePolicy>;

export type Role = keyof typeof ROLES;

interface Row {
  type: string;
  role?: Role;
}

const ROLE_ORDER = Object.keys(ROLES);

export const rankOfRole = (role: Role = 'text') => ROLE_ORDER.indexOf(role);

const policyOf = ({ role = 'text' }: Row): RolePolicy => ROLES[role];

/** Malicious, Suspicious, all without a benign verdict, then Common and Clean. */
export function rankOfVerdict(verdict: Verdict): number {
  if (isBad(verdict)) return VERDICTS.indexOf(verdict);
  return isBenign(verdict) ? 3 : 2;
}

export const needsSightings = (row: Row, verdict: Verdict) =>
  isBad(verdict) || (!isBenign(verdict) && !!policyOf(row).searched?.includes(row.type));

export const isFoldable = (row: Row) => !!policyOf(row).folds;

export const isInTicket = (row: Row) => !!policyOf(row).inTicket;
