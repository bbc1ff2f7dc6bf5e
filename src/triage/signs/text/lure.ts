import { isInThread } from '../../headers.ts';
import { bodyLinksOf, linksLeadElsewhere } from '../../links.ts';
import { isBrands } from '../../lists/brands.ts';
import { bodyOf, type Mail } from '../../mails.ts';
import { isFromFreeMailbox } from '../../senders.ts';
import { isBounce, isFromItsOwnSite, isFromRealBrand, isWrittenByUs } from '../../standing.ts';
import { wordingOf } from '../../wording/mail-wording.ts';
import { phraseList } from '../../wording/phrases.ts';
import { type Rule, WEIGHT, type Weight } from '../rule.ts';

interface Lure {
  name: string;
  /** What the mail does, as the beginning of a sentence. */
  says: string;
  /** For one phrase, for two, and so on. Honest mail may touch on a lure's subject, and seldom dwells on it. */
  weights: [Weight, ...Weight[]];
  /** In the notation of `phraseList`. */
  phrases: string;
}

/** What makes the same words worse. It counts as one more phrase. */
type Setting = 'free mailbox' | 'links elsewhere';

interface Evidence {
  phrases: string[];
  setting?: Setting;
}

const SETTINGS: Record<Setting, string> = {
  'free mailbox': ', from a free mailbox',
  'links elsewhere': ', with links that lead away from the sender',
};

const MAX_QUOTED = 3;

function settingOf(mail: Mail): Setting | undefined {
  if (isInThread(mail)) return undefined;
  if (isFromFreeMailbox(mail)) return 'free mailbox';
  // A newsletter's links lead to its mail service.
  return linksLeadElsewhere(mail) && !mail.offersUnsubscribe ? 'links elsewhere' : undefined;
}

/** Real banks and our own IT warn of the same things, and lead to sites that are known. */
function hasReasonTo(mail: Mail): boolean {
  const links = bodyLinksOf(mail);
  if (isWrittenByUs(mail)) return links.every(isBrands);
  return isFromRealBrand(mail) ? links.some(isBrands) : isBounce(mail);
}

/** A rule that finds a kind of lure by its stock phrases. */
export function lureRule({ name, says, weights, phrases }: Lure): Rule<Evidence> {
  const findPhrases = phraseList(phrases);
  return {
    name,
    weight: weights[0],

    find(mail) {
      const found = findPhrases(wordingOf(mail));
      if (!found.length) return [];
      const setting = weights.length > 1 ? settingOf(mail) : undefined;
      const step = found.length - 1 + Number(!!setting) - Number(isFromItsOwnSite(mail));
      if (step < 0) return [];
      const weight = hasReasonTo(mail) ? WEIGHT.weak : (weights[step] ?? weights.at(-1));
      return [{ evidence: { phrases: found, setting }, location: bodyOf(mail), weight }];
    },

    describe({ phrases, setting }, quote) {
      const quoted = phrases.slice(0, MAX_QUOTED).map((phrase) => `“${quote(phrase)}”`);
      return `${says}${setting ? SETTINGS[setting] : ''}: ${quoted.join(', ')}`;
    },
  };
}
