import { groupBy } from '../observables/groups.ts';
import type { Campaign } from './campaigns.ts';
import { WORST_FIRST } from './ranking.ts';
import type { MailWithSigns, RankedMail } from './triage.ts';

/** A campaign, or a single mail. */
export interface QueueEntry {
  /** The same whatever the verdicts are, and after a reload. */
  id: string;
  /** The worst first. */
  mails: RankedMail[];
  /** The worst mail, with the worst verdict of any. */
  worst: RankedMail;
  campaign?: Campaign;
  /** The id of the campaign's entry, for one of its mails. */
  parentId?: string;
}

export const mailIdOf = ({ mail }: MailWithSigns) => mail.location.partId;

export const campaignIdOf = ({ number }: Campaign) => `campaign ${number}`;

/** `ranked` has the worst first, and no wrapper. A campaign stands where its worst mail would, and its mails follow it. */
export function queueOf(ranked: RankedMail[], campaigns: Campaign[]): QueueEntry[] {
  const campaignOf = new Map(campaigns.flatMap((one) => one.mails.map(({ number }) => [number, one])));
  return groupBy(ranked, (one) => campaignOf.get(one.number) ?? one).flatMap((mails): QueueEntry[] => {
    const [first] = mails;
    const campaign = first && campaignOf.get(first.number);
    const parentId = campaign && campaignIdOf(campaign);
    const singles = mails.map((one) => ({ id: mailIdOf(one), mails: [one], worst: one, parentId }));
    if (!first || !parentId) return singles;
    const verdict = WORST_FIRST.find((level) => mails.some((one) => one.verdict === level)) ?? first.verdict;
    const worst = { ...first, verdict, partial: mails.some(({ partial }) => partial) };
    return [{ id: parentId, mails, worst, campaign }, ...singles];
  });
}

/** The latest entries, in the order that they had before. */
export function inEarlierOrder(entries: QueueEntry[], earlier: QueueEntry[]): QueueEntry[] {
  if (entries.length !== earlier.length) return entries;
  const byId = new Map(entries.map((entry) => [entry.id, entry]));
  return earlier.flatMap(({ id }) => byId.get(id) ?? []);
}
