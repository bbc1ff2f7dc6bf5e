import { groupBy } from '../../observables/groups.ts';
import { inFigures } from '../../observables/words.ts';
import type { Quote } from '../../text/reveal.ts';
import { describeFolded } from '../assessment-words.ts';
import { leadingSigns } from '../leading-signs.ts';
import { describeSign } from '../signs/signs.ts';
import type { MailAnswer, MailWithSigns } from '../triage.ts';

const MAX_SIGNS = 4;

/**
 * The signs of a campaign's copies, which differ in tokens and senders. Each rule speaks once, in the words that it has
 * for the first mail that raises it, so `mails` has the worst first.
 */
export function signsOfCopies(mails: MailWithSigns[], quote: Quote): Pick<MailAnswer, 'signs' | 'folded'> {
  const raised = mails.flatMap((one) => one.signs.map((sign) => ({ one, sign })));
  const byRule = groupBy(raised, ({ sign }) => sign.rule);
  const described = byRule.flatMap((same) => {
    const count = new Set(same.map(({ one }) => one)).size;
    const share = count < mails.length ? `${inFigures(count)} of ${inFigures(mails.length)} mails` : '';
    const ofFirstMail = same.filter(({ one }) => one === same[0]?.one);
    const texts = new Set(ofFirstMail.map(({ sign }) => describeSign(sign, quote)));
    const varies = same.some(({ sign }) => !texts.has(describeSign(sign, quote)));
    const remark = [share && `in ${share}`, varies && 'the details vary'].filter(Boolean).join('; ');
    return ofFirstMail.map(({ sign }) => ({
      sign,
      text: describeSign(sign, quote) + (remark && ` (${remark})`),
    }));
  });
  described.sort((one, other) => other.sign.weight - one.sign.weight);

  const worst = mails.find(({ assessment }) => assessment !== 'none') ?? mails[0];
  const leading = worst
    ? leadingSigns({ ...worst, signs: described.map(({ sign }) => sign) }, MAX_SIGNS)
    : [];
  const signs = described.filter(({ sign }) => leading.includes(sign)).map(({ text }) => text);
  const rest = described.filter(({ sign }) => !leading.includes(sign));
  const label = describeFolded(
    rest.map(({ sign }) => sign),
    signs.length,
  );
  return { signs, folded: rest.length ? { label, signs: rest.map(({ text }) => text) } : undefined };
}
