import type { Location } from '../../text/location.ts';
import type { Quote } from '../../text/reveal.ts';
import type { Mail } from '../mails.ts';

/** How much a sign counts towards the assessment. None is negative, since a sender can write most of a mail. */
export const WEIGHT = {
  /** Honest mail often has it too. */
  weak: 1,
  /** Rare in honest mail, but no alarm by itself. */
  moderate: 2,
  /** By itself, it makes a mail possibly phishing. */
  strong: 3,
  /** By itself, it makes a mail likely phishing. */
  decisive: 5,
} as const;

export type Weight = (typeof WEIGHT)[keyof typeof WEIGHT];

/** A warning sign: what a rule found in a mail, and where. It is put into words only where it is shown. */
export interface Sign<Evidence = unknown> {
  /** The rule's name. */
  rule: string;
  weight: Weight;
  evidence: Evidence;
  location: Location;
}

export interface Found<Evidence> {
  evidence: Evidence;
  location: Location;
  /** In place of the rule's, where the evidence is stronger or weaker than usual. */
  weight?: Weight;
}

export interface Rule<Evidence = unknown> {
  name: string;
  weight: Weight;
  find(mail: Mail): Found<Evidence>[];
  /** One sentence that an analyst can check. All text from the mail goes through `quote`. */
  describe(evidence: Evidence, quote: Quote): string;
}

export const isWeak = ({ weight }: Sign) => weight === WEIGHT.weak;

export const byWeight = (one: { weight: Weight }, other: { weight: Weight }) => other.weight - one.weight;

/** For a rule whose one sign speaks for all that it found. Of equals, the first. */
export const strongestOf = <One extends { weight: Weight }>(found: One[]) =>
  found.toSorted(byWeight).slice(0, 1);
