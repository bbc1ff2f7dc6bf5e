// Groups the copies of one mail. A feature that is all of a mail's lure ties it to another by itself: all its links,
// all its attachments, or its sender with its subject. Any smaller likeness ties only mails that also read alike.

import { groupBy } from '../observables/groups.ts';
import { inFigures } from '../observables/words.ts';
import type { Quote } from '../text/reveal.ts';
import { atOnce, inSlices, mapInSteps, type Work } from '../text/slices.ts';
import { createAudienceOf, type Person, peopleIn } from './campaign/audience.ts';
import type { Feature } from './campaign/feature.ts';
import { attachmentFeatures, senderFeatures } from './campaign/features.ts';
import { createLinkFeatures } from './campaign/link-features.ts';
import {
  differOnlyInNames,
  openingWordsOf,
  shareMostWords,
  splitBody,
  subjectWordsOf,
} from './campaign/wording.ts';
import { withoutWrappers } from './ranking.ts';
import type { MailWithSigns, Triage } from './triage.ts';

export interface Reason extends Feature {
  /** How many of the campaign's mails have it. */
  count: number;
}

export interface Campaign {
  /** From 1, in the order of the campaigns' first mails. */
  number: number;
  /** At least two, in reading order. */
  mails: MailWithSigns[];
  /** At most one of each kind, the most common first. */
  reasons: Reason[];
  people: Person[];
}

/** A mail, made ready for comparing. */
interface Candidate {
  source: MailWithSigns;
  features: Feature[];
  subjectWords: string[];
  subject: string;
  written: string;
  /** Worked out when it is first compared. */
  words?: Set<string>;
  /** The mails that it is grouped with so far, itself included. They all share this array. */
  group: Candidate[];
}

/** The mails that have one feature. */
interface Tie {
  feature: Feature;
  holders: Candidate[];
}

/** Each mail is compared with this many wordings for each feature, which keeps the time linear. */
const MAX_WORDINGS = 8;
const MIN_WORDS = 4;
/** Anyone can take a display name, and short notes are alike by chance. */
const MIN_WORDS_UNDER_A_NAME = 12;
const MIN_SUBJECT_WORDS = 3;
const MAILS_PER_STEP = 20;

function wordsOf(candidate: Candidate): Set<string> {
  candidate.words ??= openingWordsOf(candidate.written);
  return candidate.words;
}

function readAlike(one: Candidate, other: Candidate, { kind, suffices }: Feature): boolean {
  const bodiesMatch = (minWords: number) => shareMostWords(wordsOf(one), wordsOf(other), minWords);
  if (kind === 'sender name') return bodiesMatch(MIN_WORDS_UNDER_A_NAME);
  if (kind !== 'sender') {
    const subjectsMatch = one.subject === other.subject && one.subjectWords.length >= MIN_SUBJECT_WORDS;
    return subjectsMatch || bodiesMatch(MIN_WORDS);
  }
  if (suffices) return one.written === other.written || bodiesMatch(MIN_WORDS);
  return differOnlyInNames(one.subjectWords, other.subjectWords) && bodiesMatch(MIN_WORDS);
}

function merge(one: Candidate[], other: Candidate[]) {
  if (one === other) return;
  const [smaller, larger] = one.length < other.length ? [one, other] : [other, one];
  for (const candidate of smaller) {
    candidate.group = larger;
    larger.push(candidate);
  }
}

function tiesAmong(candidates: Candidate[]): Tie[] {
  const ties = new Map<string, Tie>();
  for (const candidate of candidates) {
    for (const feature of candidate.features) {
      const id = `${feature.kind} ${!!feature.suffices} ${feature.key}`;
      const tie = ties.get(id);
      if (!tie) ties.set(id, { feature, holders: [candidate] });
      else if (tie.holders.at(-1) !== candidate) tie.holders.push(candidate);
    }
  }
  const shared = [...ties.values()].filter(({ holders }) => holders.length > 1);
  return shared.sort((one, other) => other.holders.length - one.holders.length);
}

function* mergeAlike({ feature, holders }: Tie): Work {
  const wordings: Candidate[] = [];
  for (const [index, holder] of holders.entries()) {
    if (index % MAILS_PER_STEP === 0) yield;
    const twin =
      wordings.find(({ group }) => group === holder.group) ??
      wordings.find((other) => readAlike(holder, other, feature));
    if (twin) merge(twin.group, holder.group);
    else if (wordings.push(holder) > MAX_WORDINGS) wordings.shift();
  }
}

/**
 * Ties between mails that read differently could form a chain through the whole mailbox. So a campaign begins with the
 * mails of one tie, the widest first. Another tie can add mails to those, but none to the mails that were added.
 */
function mergeAroundCores(ties: Tie[]) {
  const core = new Set<Candidate>();
  const added = new Set<Candidate>();
  for (const { holders } of ties) {
    const anchor = holders.find((holder) => core.has(holder));
    const free = new Set(
      holders.filter((one) => !core.has(one) && !added.has(one)).map(({ group }) => group),
    );
    const first = anchor ?? [...free][0]?.[0];
    if (!first || (!anchor && free.size < 2)) continue;
    const members = [...free].flat();
    for (const member of members) (anchor ? added : core).add(member);
    for (const member of members) merge(first.group, member.group);
  }
}

/** Of each kind, the feature that most of a group's mails have. One that suffices wins among equals. */
function reasonsByGroup(ties: Tie[]): Map<Candidate[], Reason[]> {
  const byGroup = new Map<Candidate[], Reason[]>();
  for (const { feature, holders } of ties) {
    for (const [first, ...others] of groupBy(holders, ({ group }) => group)) {
      if (!first || !others.length) continue;
      const own = first.features.find(({ key }) => key === feature.key) ?? feature;
      const reasons = byGroup.get(first.group) ?? [];
      reasons.push({ ...feature, shown: own.shown, count: others.length + 1 });
      byGroup.set(first.group, reasons);
    }
  }
  const byStrength = (one: Reason, other: Reason) =>
    other.count - one.count || Number(!!other.suffices) - Number(!!one.suffices);
  for (const [group, reasons] of byGroup) {
    const ofEachKind = groupBy(reasons.sort(byStrength), ({ kind }) =>
      kind === 'sender name' ? 'sender' : kind,
    );
    byGroup.set(
      group,
      ofEachKind.flatMap((same) => same.slice(0, 1)),
    );
  }
  return byGroup;
}

/** `mails` are in reading order, and include our wrappers, which are in no campaign. */
function* findCampaigns(mails: MailWithSigns[]): Work<Campaign[]> {
  const audienceOf = createAudienceOf(mails.map(({ mail }) => mail));
  const linkFeatures = createLinkFeatures();
  function toCandidate(source: MailWithSigns): Candidate {
    const { mail } = source;
    const body = splitBody(mail);
    const subjectWords = subjectWordsOf(mail, audienceOf(mail));
    const subject = subjectWords.join(' ').toLowerCase();
    const features = [
      ...attachmentFeatures(mail),
      ...linkFeatures(mail, body),
      ...senderFeatures(mail, subject),
    ];
    const candidate: Candidate = {
      source,
      features,
      subjectWords,
      subject,
      written: body.written,
      group: [],
    };
    candidate.group.push(candidate);
    return candidate;
  }

  const candidates = yield* mapInSteps(withoutWrappers(mails), toCandidate, MAILS_PER_STEP);
  const ties = tiesAmong(candidates);
  for (const tie of ties) yield* mergeAlike(tie);
  mergeAroundCores(ties.filter(({ feature }) => feature.suffices));

  const reasons = reasonsByGroup(ties);
  const groups = groupBy(candidates, ({ group }) => group).filter(({ length }) => length > 1);
  return groups.map((members, index) => ({
    number: index + 1,
    mails: members.map(({ source }) => source),
    reasons: reasons.get(members[0]?.group ?? []) ?? [],
    people: peopleIn(members.map(({ source }) => audienceOf(source.mail))),
  }));
}

/** Campaigns depend on no reply from IROH. A narrowed case has the whole case's `triage.mails`, and so its campaigns. */
const known = new WeakMap<Triage['mails'], Campaign[]>();

function* remembered({ mails }: Triage): Work<Campaign[]> {
  const campaigns = known.get(mails) ?? (yield* findCampaigns(mails));
  known.set(mails, campaigns);
  return campaigns;
}

export const campaignsOf = (triage: Triage) => atOnce(remembered(triage));

/** The same, in slices that leave the page responsive. */
export const prepareCampaigns = (triage: Triage) => inSlices(remembered(triage));

/** Nothing until one of the two above has worked them out. */
export const knownCampaignsOf = ({ mails }: Triage) => known.get(mails);

function describeFeature({ kind, key, shown, suffices }: Feature, quote: Quote): string {
  if (kind === 'attachment') return `Same attachment: ${quote(shown)}`;
  if (kind === 'sender name') return `Same wording, subject and sender’s name: ${quote(shown)}`;
  if (kind === 'sender') return `Same sender and ${suffices ? 'subject' : 'wording'}: ${quote(shown)}`;
  return suffices ? `Same link: ${quote(shown)}` : `Same wording, with a link to ${quote(key)}`;
}

/** Why its mails are grouped, a line for each reason. */
export const describeReasons = ({ reasons, mails }: Campaign, quote: Quote): string[] =>
  reasons.map((reason) => {
    const share =
      reason.count < mails.length ? ` (${inFigures(reason.count)} of ${inFigures(mails.length)})` : '';
    return describeFeature(reason, quote) + share;
  });
