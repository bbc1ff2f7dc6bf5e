import type { Finding } from '../../observables/findings.ts';
import { keyOf } from '../../observables/keys.ts';
import { isPartial } from '../../observables/module-answers.ts';
import { isInTicket, rankOfRole } from '../../observables/roles.ts';
import { verdictOf } from '../../observables/verdicts.ts';
import { counted } from '../../observables/words.ts';
import type { RankedMail } from '../../triage/triage.ts';
import type { CoveredCase } from '../coverage.ts';
import { quoted, section } from './summary.ts';

const MAX_MAILS = 20;

function verdictLabel(key: string, { verdicts }: CoveredCase): string {
  const partial = isPartial(verdicts.get(key)) ? ' (partial)' : '';
  return verdictOf(verdicts, key) + partial;
}

/** Links last, since there can be more of them than a section holds. */
function indicatorLines(rows: Finding[], state: CoveredCase): string[] {
  const rankOf = ({ role }: Finding) => (role === 'link' ? rankOfRole('route') : rankOfRole(role));
  return rows
    .filter(isInTicket)
    .sort((one, other) => rankOf(one) - rankOf(other))
    .map((row) => {
      const hold = !state.verdicts.has(row.key) && state.holdOf(row);
      const notes = [
        verdictLabel(row.key, state),
        hold && `held back: ${hold}`,
        row.role === 'attachment' && quoted(row.locations[0]?.path ?? ''),
        row.uncertainty && `uncertain: ${row.uncertainty}`,
      ];
      return `${row.role} ${quoted(row.value)} (${notes.filter(Boolean).join('; ')})`;
    });
}

function sectionsOf(ranked: RankedMail, state: CoveredCase): string[] {
  const verdictOfFile = (value: string) => verdictLabel(keyOf({ type: 'sha256', value }), state);
  const path = quoted(ranked.mail.location.path);
  const contents = state.inspected.ever.length ? [] : state.triage.describeContents(ranked, quoted);
  return [
    ...section(`Mail ${path}`, state.triage.describeForTicket(ranked, quoted, verdictOfFile)),
    ...section(`Sender, origin, links and hashes of ${path}`, indicatorLines(ranked.rows, state)),
    ...section(`Links and packed files of ${path}`, contents),
  ];
}

/** What a summary says of each mail, the worst first. */
export function mailSections(state: CoveredCase): string[] {
  const mails = state.triage.rank(state);
  const sections = mails.slice(0, MAX_MAILS).flatMap((mail) => sectionsOf(mail, state));
  if (mails.length > MAX_MAILS)
    sections.push(`${counted(mails.length - MAX_MAILS, 'more mail')} left out for length.`);
  return sections;
}
