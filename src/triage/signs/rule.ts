import type { Location } from '../../text/location.ts';
import type { Quote } from '../../text/reveal.ts';
import type { Mail } from '../mails.ts';

/** A warning sign: what a rule found in a mail, and where. It is put into words only where it is shown. */
export interface Sign<Evidence = unknown> {
  /** The rule's name. */
  rule: string;
  evidence: Evidence;
  location: Location;
}

export interface Rule<Evidence = unknown> {
  name: string;
  find(mail: Mail): Omit<Sign<Evidence>, 'rule'>[];
  /** One sentence that an analyst can check. All text from the mail goes through `quote`. */
  describe(evidence: Evidence, quote: Quote): string;
}
