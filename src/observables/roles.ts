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

/**
 * A `host` that everyone shares is no indicator, and a `link` on it is searched for in its place. A `surplus link`
 * is one beyond the number that a mail may ask about, or one that is held back.
 */
export type Sharing = 'host' | 'link' | 'surplus link';

interface Row {
  type: string;
  role?: Role;
  shared?: Sharing;
}

const ROLE_ORDER = Object.keys(ROLES);

export const rankOfRole = (role: Role = 'text') => ROLE_ORDER.indexOf(role);

const policyOf = ({ role = 'text' }: Row): RolePolicy => ROLES[role];

/** Malicious, Suspicious, all without a benign verdict, then Common and Clean. */
export function rankOfVerdict(verdict: Verdict): number {
  if (isBad(verdict)) return VERDICTS.indexOf(verdict);
  return isBenign(verdict) ? 3 : 2;
}

export function needsSightings(row: Row, verdict: Verdict): boolean {
  if (isBad(verdict)) return row.shared !== 'host';
  if (isBenign(verdict)) return false;
  return row.shared ? row.shared === 'link' : !!policyOf(row).searched?.includes(row.type);
}

/** Sightings pass it over because its host is shared, and must say so. */
export const isLeftOut = (row: Row, verdict: Verdict) =>
  !isBenign(verdict) && row.shared === (isBad(verdict) ? 'host' : 'surplus link');

export const isFoldable = (row: Row) => !!policyOf(row).folds;

export const isInTicket = (row: Row) => row.shared !== 'host' && !!policyOf(row).inTicket;
