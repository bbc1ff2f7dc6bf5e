import { groupBy } from '../../src/observables/groups.ts';

const pairsIn = (groups) => groups.reduce((sum, { length }) => sum + (length * (length - 1)) / 2, 0);

/**
 * Each item has the campaign that it is in (`truth`) and the group that it was put in (`found`). Pairs are dominated
 * by the largest campaigns, so there are figures for each mail too (B-cubed), over the mails that have company.
 */
export function scoreOf(items) {
  const byTruth = groupBy(items, ({ truth }) => truth);
  const byFound = groupBy(items, ({ found }) => found);
  const agreeing = (groups, other) => groups.flatMap((group) => groupBy(group, (item) => item[other]));
  function perMail(groups, other) {
    const shares = groups
      .filter(({ length }) => length > 1)
      .flatMap((group) =>
        agreeing([group], other).flatMap((same) => same.map(() => (same.length - 1) / (group.length - 1))),
      );
    return shares.reduce((sum, share) => sum + share, 0) / shares.length;
  }
  const right = pairsIn(agreeing(byFound, 'truth'));
  return {
    pairPrecision: right / pairsIn(byFound),
    pairRecall: right / pairsIn(byTruth),
    mailPrecision: perMail(byFound, 'truth'),
    mailRecall: perMail(byTruth, 'found'),
    entries: byFound.length,
    trueEntries: byTruth.length,
  };
}

/** `truths` has a label for each file's name. */
export function scoreCampaigns(mails, campaigns, truths) {
  const numbers = new Map(campaigns.flatMap(({ number, mails }) => mails.map((one) => [one, number])));
  const items = mails
    .filter(({ mail }) => !mail.isWrapper && !mail.enclosedBy)
    .map((one) => ({
      truth: truths.get(one.mail.location.path.split(' › ')[0]),
      found: numbers.get(one) ?? one,
    }));
  return scoreOf(items);
}
