import { groupBy } from '../observables/groups.ts';
import { isInTicket } from '../observables/roles.ts';
import { isBad, isBenign, verdictOf } from '../observables/verdicts.ts';
import { inFigures, listed } from '../observables/words.ts';
import { type Quote, revealed } from '../text/reveal.ts';
import { mapInSteps, type Work } from '../text/slices.ts';
import type { Assessment } from './assessment.ts';
import { assessmentNotes } from './assessment-notes.ts';
import { ALARMS, describeAssessment, describeFolded, wasReadWhole } from './assessment-words.ts';
import { leadingSigns } from './leading-signs.ts';
import { rankMails, withoutWrappers } from './ranking.ts';
import type { Sign } from './signs/rule.ts';
import { describeSign } from './signs/signs.ts';
import type { CheckedMails, MailAnswer, MailWithSigns, RankedMail } from './triage.ts';
import { overBudget } from './verdict-budget.ts';

const MAX_SIGNS = 4;
const MAX_FOLDED = 30;

interface DescribedSign {
  sign: Sign;
  text: string;
  /** Of its mail. */
  path: string;
  /** It is among its mail's leading signs. */
  leads: boolean;
}

/** What one mail adds to the answer. */
interface MailWords {
  signs: DescribedSign[];
  notes: { note: string; path: string }[];
}

const theseMails = ({ length }: RankedMail[]) =>
  length > 1 ? `these ${inFigures(length)} mails` : 'this mail';

const countOf = (mails: RankedMail[], wanted: Assessment) =>
  mails.filter(({ assessment }) => assessment === wanted).length;

function headlineOf(mails: RankedMail[], assessment: Assessment, isAllRead: boolean): string {
  if (assessment === 'none') {
    const words = describeAssessment({ assessment, signs: mails.flatMap(({ signs }) => signs) });
    const isWhole = isAllRead && mails.every(({ mail }) => wasReadWhole(mail));
    return `${words} in ${isWhole ? theseMails(mails) : 'what could be read'}`;
  }
  if (mails.length === 1) return ALARMS[assessment];
  const share = `${inFigures(countOf(mails, assessment))} of ${inFigures(mails.length)} mails`;
  const lesser = assessment === 'likely' ? countOf(mails, 'possible') : 0;
  return `${ALARMS[assessment]}: ${share}${lesser ? `, and possibly ${inFigures(lesser)} more` : ''}`;
}

function basisOf(mails: RankedMail[], assessment: Assessment): string {
  const whose = `The assessment is our own reading of the ${mails.length > 1 ? 'mails' : 'mail'}, and no module’s verdict.`;
  return assessment === 'none' ? `${whose} It does not rule phishing out.` : whose;
}

function describeMail(one: MailWithSigns, quote: Quote): MailWords {
  const leading = leadingSigns(one, MAX_SIGNS);
  const { path } = one.mail.location;
  return {
    signs: one.signs.map((sign) => ({
      sign,
      path,
      text: describeSign(sign, quote),
      leads: leading.includes(sign),
    })),
    notes: assessmentNotes(one, quote).map((note) => ({ note, path: quote(path) })),
  };
}

const wordsOnThePage = new WeakMap<Sign[], MailWords>();

/** The page's words are kept, since it asks for them after every reply. */
function wordsOf(one: MailWithSigns, quote: Quote): MailWords {
  if (quote !== revealed) return describeMail(one, quote);
  const words = wordsOnThePage.get(one.signs) ?? describeMail(one, quote);
  wordsOnThePage.set(one.signs, words);
  return words;
}

/** The worst mail's signs come first. A sign that a campaign's copies share is said once. */
function signsOf(mails: MailWords[], quote: Quote): Pick<MailAnswer, 'signs' | 'folded'> {
  const described = mails.flatMap(({ signs }) => signs);
  const alike = groupBy(described, ({ text }) => text);
  function describe(same: DescribedSign[]): string {
    const paths = [...new Set(same.map(({ path }) => path))];
    return `${same[0]?.text}${mails.length > 1 ? `, in ${listed(paths.map(quote), 2)}` : ''}`;
  }

  const leadingTexts = [...new Set(described.filter(({ leads }) => leads).map(({ text }) => text))];
  const shownTexts = leadingTexts.slice(0, MAX_SIGNS);
  const isShown = (same: DescribedSign[]) => shownTexts.includes(same[0]?.text ?? '');
  const signs = alike.filter(isShown).map(describe);
  const rest = alike.filter((same) => !isShown(same));
  if (!rest.length) return { signs };

  const label = describeFolded(
    rest.flatMap(([first]) => first?.sign ?? []),
    signs.length,
  );
  const more = rest.length > MAX_FOLDED ? [`and ${inFigures(rest.length - MAX_FOLDED)} more`] : [];
  return { signs, folded: { label, signs: [...rest.slice(0, MAX_FOLDED).map(describe), ...more] } };
}

/** A caveat that several mails share is said once. */
function notesOf(mails: MailWords[]): string[] {
  const notes = mails.flatMap(({ notes }) => notes);
  if (mails.length === 1) return notes.map(({ note }) => note);
  return groupBy(notes, ({ note }) => note).map((same) => {
    const paths = same.map(({ path }) => path);
    return `${listed(paths, 2)}: ${same[0]?.note}`;
  });
}

function describeUnreported(mails: RankedMail[], { verdicts }: CheckedMails): string {
  // A relay's reputation says nothing of the mail.
  const isKnown = mails.some(({ rows }) =>
    rows.some((row) => isInTicket(row) && isBenign(verdictOf(verdicts, row.key))),
  );
  const them = theseMails(mails);
  return isKnown ? `No module reports ${them} as bad` : `No module knows ${them} yet`;
}

function makeAnswer(checked: CheckedMails, quote: Quote): MailAnswer | undefined {
  const mails = withoutWrappers(rankMails(checked));
  if (!mails.length) return undefined;
  const assessment = (['likely', 'possible'] as const).find((level) => countOf(mails, level)) ?? 'none';
  const suspects = mails.filter((one) => one.assessment !== 'none' || isBad(one.verdict));
  const words = mails.map((one) => wordsOf(one, quote));
  return {
    assessment,
    headline: headlineOf(mails, assessment, !checked.input.unread.length),
    basis: basisOf(mails, assessment),
    unreported: describeUnreported(mails, checked),
    ...signsOf(words, quote),
    notes: notesOf(words),
    suspectRows: suspects.flatMap(({ rows }) => rows),
  };
}

/** A new verdict or row makes a new ranking. */
const answersOnThePage = new WeakMap<RankedMail[], MailAnswer | undefined>();

export function mailAnswerOf(checked: CheckedMails, quote: Quote): MailAnswer | undefined {
  if (quote !== revealed) return makeAnswer(checked, quote);
  const ranked = rankMails(checked);
  if (!answersOnThePage.has(ranked)) answersOnThePage.set(ranked, makeAnswer(checked, quote));
  return answersOnThePage.get(ranked);
}

/** Each of these keeps its result, so that drawing the page finds the work done. */
export function* preparingAnswer(checked: CheckedMails): Work {
  yield* mapInSteps(checked.mails, (one) => wordsOf(one, revealed), 10);
  overBudget(checked);
  yield;
  rankMails(checked);
  yield;
  mailAnswerOf(checked, revealed);
}
