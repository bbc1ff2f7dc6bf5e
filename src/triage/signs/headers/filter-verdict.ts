import { type FilterVerdict, filterVerdictsOf, type Judged } from '../../filters.ts';
import { headerOf } from '../../mails.ts';
import { type Rule, WEIGHT, type Weight } from '../rule.ts';

const WEIGHTS: Partial<Record<Judged, Weight>> = {
  'high-confidence phishing': WEIGHT.decisive,
  'high-confidence spam': WEIGHT.decisive,
  phishing: WEIGHT.decisive,
  malware: WEIGHT.decisive,
  'bulk mail': WEIGHT.weak,
};

/** A filter sees what no single mail shows: the sender's record, and the same mail in other inboxes. */
export const filterVerdict: Rule<FilterVerdict> = {
  name: 'filter-verdict',
  weight: WEIGHT.strong,

  find: (mail) =>
    filterVerdictsOf(mail).map((verdict) => ({
      evidence: verdict,
      location: headerOf(mail, verdict.header),
      weight: WEIGHTS[verdict.judged],
    })),

  describe: ({ filter, judged, written }, quote) => `${filter} called it ${judged} (${quote(written)})`,
};
