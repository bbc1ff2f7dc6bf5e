import { countBy } from '../../observables/groups.ts';
import { isInTicket } from '../../observables/roles.ts';
import { isBenign, verdictOf } from '../../observables/verdicts.ts';
import { counted, inFigures } from '../../observables/words.ts';
import type { CoveredCase } from '../coverage.ts';

function countBad({ rows, verdicts }: CoveredCase): string | undefined {
  const counts = countBy([...verdicts.values()], ({ verdict }) => verdict);
  const bad = ['Malicious', 'Suspicious'].flatMap((verdict) => {
    const count = counts.get(verdict);
    return count ? `${inFigures(count)} ${verdict.toLowerCase()}` : [];
  });
  return bad.length ? `${bad.join(' and ')} among ${counted(rows.length, 'observable')}` : undefined;
}

/** The first line of the answer, or nothing while there is nothing to say. It never calls anything safe. */
export function headlineOf(state: CoveredCase, signCount: number): string {
  const { rows, mails, verdicts, coverage } = state;
  const signs = counted(signCount, 'warning sign');
  const bad = countBad(state);
  if (bad) return signCount ? `${bad}, and ${signs}` : bad;

  const mailCount = mails.filter(({ mail }) => !mail.isWrapper).length;
  const withSigns = mails.filter(({ signs }) => signs.length).length;
  const areSeveral = mailCount > 1;
  const show = withSigns > 1 ? 'show' : 'shows';
  const theyShow = areSeveral
    ? `${inFigures(withSigns)} of ${inFigures(mailCount)} mails ${show} ${signs}`
    : `This mail shows ${signs}`;

  if (!coverage.verdicts.answered.length) {
    if (signCount) return theyShow;
    return rows.length ? 'No verdicts yet' : '';
  }
  if (!coverage.verdicts.isComplete || !coverage.input.isComplete) {
    return signCount
      ? `${theyShow}, and the check is incomplete`
      : 'Nothing bad is reported so far, but the check is incomplete';
  }
  if (!mails.length) return 'No module reports anything here as malicious or suspicious';

  // A relay's reputation says nothing of the mail.
  const isKnown = rows.some((row) => isInTicket(row) && isBenign(verdictOf(verdicts, row.key)));
  const them = areSeveral ? `these ${inFigures(mailCount)} mails` : 'this mail';
  const unreported = isKnown ? `No module reports ${them} as bad` : `No module knows ${them} yet`;
  if (!signCount) return unreported;
  return `${unreported}, but ${areSeveral ? `${inFigures(withSigns)} ${show}` : 'it shows'} ${signs}`;
}
