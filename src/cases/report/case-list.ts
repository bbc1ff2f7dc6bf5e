// The list of cases: its words, its search and its CSV.

import { asCsvCell, asCsvFile } from '../../observables/export/spreadsheet.ts';
import { formatUtc } from '../../observables/times.ts';
import { isBad, type Verdict } from '../../observables/verdicts.ts';
import { inFigures } from '../../observables/words.ts';
import { refang } from '../../text/refang.ts';
import type { Assessment } from '../../triage/assessment.ts';
import { timeIn } from '../case.ts';
import { titleOf } from '../catalog.ts';
import type { CaseEntry, CaseValues } from '../digests.ts';
import { describeResolutions } from './decision.ts';

/** A Clean relay must not speak for a link that nobody knows. */
const WORST_FIRST: Verdict[] = ['Malicious', 'Suspicious', 'Unknown', 'No verdict', 'Common', 'Clean'];

const ALARMS = { likely: 'Likely phishing', possible: 'Possibly phishing' };

const COLUMNS = 'time,title,assessment,verdict,reached,resolution,note,sources,mails,seen_on,address';

/** Nothing for a case with no mail. */
export const worstAssessmentOf = ({ assessments }: CaseEntry): Assessment | undefined =>
  (['likely', 'possible', 'none'] as const).find((level) => assessments.includes(level));

export function describeAssessments(entry: CaseEntry): string {
  const worst = worstAssessmentOf(entry);
  if (!worst) return 'No mail';
  if (worst === 'none') return 'Not flagged';
  const { assessments } = entry;
  if (assessments.length === 1) return ALARMS[worst];
  const count = assessments.filter((one) => one === worst).length;
  return `${ALARMS[worst]}: ${inFigures(count)} of ${inFigures(assessments.length)}`;
}

export const worstVerdictOf = ({ verdicts }: CaseEntry): Verdict =>
  WORST_FIRST.find((verdict) => verdicts.includes(verdict)) ?? 'Not checked';

/** A bad verdict stands whatever else is missing. */
export function describeVerdict(entry: CaseEntry): string {
  const verdict = worstVerdictOf(entry);
  return entry.verdictCheck === 'incomplete' && !isBad(verdict) ? `${verdict} (incomplete)` : verdict;
}

export function describeReached({ reached, sightingCheck }: CaseEntry): string {
  if (reached) return reached.counts || 'The organization';
  return { 'not asked': 'Not checked', incomplete: 'Search incomplete', complete: 'None reported' }[
    sightingCheck
  ];
}

const searchTexts = new WeakMap<object, string>();

function searchTextOf<Digest extends object>(digest: Digest, textsOf: (digest: Digest) => unknown[]): string {
  const text = searchTexts.get(digest) ?? textsOf(digest).join('\n').toLowerCase();
  searchTexts.set(digest, text);
  return text;
}

/** What a person wrote may be defanged. The values are not. */
function textsOfEntry(entry: CaseEntry): string[] {
  const written = [titleOf(entry), entry.heading, ...entry.notes].join('\n');
  return [written, refang(written), entry.sender ?? '', ...(entry.reached?.names ?? [])];
}

/** The cases that have every word of the search, in a title, a note, a value, a file's name or who was reached. */
export function searchCases(entries: CaseEntry[], values: ReadonlyMap<string, CaseValues>, search: string) {
  const wordsOf = (text: string) => text.toLowerCase().split(/\s+/).filter(Boolean);
  const words = wordsOf(refang(search));
  if (!words.length) return entries;
  return entries.filter((entry) => {
    const own = values.get(entry.id);
    const texts = [
      searchTextOf(entry, textsOfEntry),
      own ? searchTextOf(own, (one) => [...one.sourceNames, ...one.values]) : '',
    ];
    return words.every((word) => texts.some((text) => text.includes(word)));
  });
}

export function toCasesCsv(entries: CaseEntry[], addressOf: (id: string) => string): string {
  const lines = entries.map((entry) =>
    [
      formatUtc(timeIn(entry.id)),
      titleOf(entry),
      worstAssessmentOf(entry) ?? '',
      describeVerdict(entry),
      describeReached(entry),
      describeResolutions(entry.resolutions),
      entry.notes.flatMap((note) => note.split('\n').filter(Boolean)).join(' | '),
      entry.sources,
      String(entry.assessments.length),
      entry.reached?.names.join(' | ') ?? '',
      addressOf(entry.id),
    ]
      .map(asCsvCell)
      .join(','),
  );
  return asCsvFile([COLUMNS, ...lines]);
}
