import { countBy } from '../../observables/groups.ts';
import type { Asset } from '../../observables/sightings/summary.ts';
import { countAssets } from '../../observables/sightings/words.ts';
import { isBad, isBenign, verdictOf } from '../../observables/verdicts.ts';
import { counted, inFigures } from '../../observables/words.ts';
import type { MailAnswer } from '../../triage/triage.ts';
import type { CoveredCase } from '../coverage.ts';

export interface Headline {
  /** Empty while there is nothing to say. */
  headline: string;
  /** That the modules report nothing, where the assessment has taken the headline. */
  modulesSay?: string;
}

function countBad({ rows }: CoveredCase, counts: Map<string, number>): string | undefined {
  const bad = ['Malicious', 'Suspicious'].flatMap((verdict) => {
    const count = counts.get(verdict);
    return count ? `${inFigures(count)} ${verdict.toLowerCase()}` : [];
  });
  return bad.length ? `${bad.join(' and ')} among ${counted(rows.length, 'observable')}` : undefined;
}

/** For when no value has a bad verdict. Nothing until a module has answered. */
function describeUnreported({ coverage }: CoveredCase, mail?: MailAnswer): string | undefined {
  if (!coverage.verdicts.answered.length) return undefined;
  if (!coverage.verdicts.isComplete || !coverage.input.isComplete)
    return 'Nothing bad is reported so far, but the check is incomplete';
  return mail?.unreported ?? 'No module reports anything here as malicious or suspicious';
}

function describeAssets(assets: Asset[]): string {
  const reached = `reached ${countAssets(assets) || 'the organization'}`;
  const ran = assets.filter(({ outcomes }) => outcomes.includes('executed')).length;
  if (ran) return `${reached}, and ran on ${inFigures(ran)}`;
  return assets.every(({ wasStopped }) => wasStopped) ? `${reached}, and was stopped` : reached;
}

/** Where something is suspect, "it" means that: a sighting of a Clean value beside it must not pass for its own. */
function describeReached(
  { observations, verdicts, summarizeSightings }: CoveredCase,
  mail?: MailAnswer,
): string | undefined {
  if (!observations.size) return undefined;
  const inSuspectMail = new Set(mail?.suspectRows.map(({ key }) => key));
  function isSuspect(key: string) {
    const verdict = verdictOf(verdicts, key);
    return isBad(verdict) || (inSuspectMail.has(key) && !isBenign(verdict));
  }
  const suspects = [...observations].flatMap(([key, observed]) => (isSuspect(key) ? observed : []));
  const reached = summarizeSightings(suspects).assets;
  if (reached.length) return `It ${describeAssets(reached)}`;
  const { assets } = summarizeSightings(observations.values());
  return assets.length ? `Values with no bad verdict ${describeAssets(assets)}` : undefined;
}

/** The worst that is known: the modules' verdicts, the assessment, and who was reached. It never calls anything safe. */
export function headlineOf(state: CoveredCase, mail?: MailAnswer): Headline {
  const counts = countBy([...state.verdicts.values()], ({ verdict }) => verdict);
  const bad = countBad(state, counts);
  const alarm = mail?.assessment === 'none' ? undefined : mail?.headline;
  const unreported = bad ? undefined : describeUnreported(state, mail);
  const calm = unreported ?? mail?.headline ?? (state.rows.length ? 'No verdicts yet' : '');

  const isAlarmWorse = mail?.assessment === 'likely' && !counts.has('Malicious');
  const warnings = isAlarmWorse ? [alarm, bad] : [bad, alarm];
  const sentences = [...(bad || alarm ? warnings : [calm]), describeReached(state, mail)];
  return { headline: sentences.filter(Boolean).join('. '), modulesSay: alarm && unreported };
}
