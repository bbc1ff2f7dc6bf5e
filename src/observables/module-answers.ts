import type { ModuleProblem } from '../iroh/enrich.ts';

/** What every reply from the modules has, whatever was asked. */
export interface ModulesReply {
  /** The modules that the reply has an entry for, even an empty one. */
  modules: string[];
  problems: ModuleProblem[];
  /** When it came, on IROH's clock. */
  at: number;
}

/** A verdict, sighting or judgement, with the time of the reply that brought it. */
export type Dated<Item> = Item & {
  answeredAt: number;
  /** The value was asked about again since, and this module failed or was not in the reply. */
  isEarlier?: boolean;
};

/** How the latest reply about one value went. */
export interface AnswerStatus {
  /** Modules that gave no answer, or not all of it. */
  failures: ModuleProblem[];
  /** Every module in the reply failed. */
  allFailed: boolean;
  /** On IROH's clock. */
  checkedAt: number;
}

export const modulesOf = (entries: { module: string }[]) => [...new Set(entries.map(({ module }) => module))];

export const isPartial = (status?: AnswerStatus) => !!status?.failures.length;

/** The modules whose entries in a reply are their whole answer. */
export function modulesThatAnswered({ modules }: ModulesReply, failures: ModuleProblem[]): string[] {
  const failed = modulesOf(failures);
  return modules.filter((module) => !failed.includes(module));
}

export const statusOf = (reply: ModulesReply, failures: ModuleProblem[]): AnswerStatus => ({
  failures,
  allFailed: failures.length > 0 && !modulesThatAnswered(reply, failures).length,
  checkedAt: reply.at,
});

/**
 * Only a module's own whole answer replaces what it said before. What a module that failed or is absent said
 * before stays, unless the reply repeats it: `identify` tells that.
 */
export function mergeAnswers<Item extends { module: string }>(
  earlier: Dated<Item>[],
  latest: Item[],
  { answered, at }: { answered: string[]; at: number },
  identify: (item: Item) => unknown,
): Dated<Item>[] {
  const identityOf = (item: Item) => JSON.stringify([item.module, identify(item)]);
  const unanswered = earlier.filter(({ module }) => !answered.includes(module));
  const repeated = new Set(unanswered.length ? latest.map(identityOf) : []);
  const kept = unanswered.filter((item) => !repeated.has(identityOf(item)));
  return [
    ...latest.map((item) => ({ ...item, answeredAt: at })),
    ...kept.map((item) => ({ ...item, isEarlier: true })),
  ];
}

/** When the value that was checked longest ago was checked. */
export const oldestAnswerIn = (answers: ReadonlyMap<string, AnswerStatus>) =>
  [...answers.values()].reduce((oldest, { checkedAt }) => Math.min(oldest, checkedAt), Infinity);
