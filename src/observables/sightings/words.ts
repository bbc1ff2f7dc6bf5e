import { counted, inFigures } from '../words.ts';
import type { Observed } from './observed.ts';
import { OUTCOMES } from './outcomes.ts';
import type { Asset } from './summary.ts';
import type { Tally } from './tally.ts';

const NOUNS = { machine: 'machine', account: 'account', message: 'mail message', address: 'unnamed device' };

const inWords = (items: string[]) => new Intl.ListFormat('en').format(items);

export const countLabel = ({ count, capped }: Pick<Tally, 'count' | 'capped'>) =>
  `${inFigures(count)}${capped ? '+' : ''}`;

/** As in "2 machines and 1 account". Empty if none is named. */
export function countAssets(assets: Asset[]): string {
  const counts = Object.entries(NOUNS).flatMap(([kind, noun]) => {
    const { length } = assets.filter((asset) => asset.kind === kind);
    return length ? counted(length, noun) : [];
  });
  return inWords(counts);
}

/** Who was reached, of at least one asset. */
export function describeReach(assets: Asset[]): string {
  const counts = countAssets(assets);
  if (!counts) return 'Seen in the organization, with no machine or account named.';
  const hasUnnamed = assets.some(({ kind }) => kind === 'unnamed');
  return `Seen on ${counts} in the organization.${hasUnnamed ? ' Other sightings do not say where.' : ''}`;
}

/** Empty where no module says what came of it. */
export function describeOutcomes(assets: Asset[]): string {
  const counts = OUTCOMES.flatMap((outcome) => {
    const { length } = assets.filter(({ outcomes }) => outcomes.includes(outcome));
    return length ? `${outcome} on ${inFigures(length)}` : [];
  });
  return counts.length ? `The modules say: ${counts.join(', ')}.` : '';
}

/** Empty where no module held anything back. */
export function describeCaps(observed: Observed[], quote: (text: string) => string): string {
  const modules = [...new Set(observed.flatMap(({ cappedModules }) => cappedModules))];
  if (!modules.length) return '';
  return `${inWords(modules.map(quote))} may have more sightings than were returned, which a + marks. The rest are in the module’s own console.`;
}
