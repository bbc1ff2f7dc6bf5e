import type { Observable } from '../../iroh/inspect.ts';
import type { Judgement, Observation, Sighting } from '../../iroh/observe.ts';
import {
  type AnswerStatus,
  type Dated,
  type ModulesReply,
  mergeAnswers,
  modulesOf,
  modulesThatAnswered,
  statusOf,
} from '../module-answers.ts';

/** IROH's reply to one request for a value's sightings and judgements. */
export interface ObservationReply extends ModulesReply, Observation {
  value: Observable;
}

/** What the modules together have seen of one value, and their reasons for its verdicts. */
export interface Observed extends AnswerStatus {
  observable: Observable;
  sightings: Dated<Sighting>[];
  judgements: Dated<Judgement>[];
  /** Modules that may have more sightings than they returned. */
  cappedModules: string[];
}

/** By the value's key. */
export type Observations = ReadonlyMap<string, Observed>;

const identifySighting = ({ targets, title, description, resolution }: Sighting) => [
  targets,
  title,
  description,
  resolution,
];

const identifyJudgement = ({ disposition, reason, source }: Judgement) => [disposition, reason, source];

export function mergeObservation(known: Observed | undefined, reply: ObservationReply): Observed {
  // A module that only has more to give has not failed.
  const failures = reply.problems.filter(({ hasMore }) => !hasMore);
  const latest = { answered: modulesThatAnswered(reply, failures), at: reply.at };
  const sightings = mergeAnswers(known?.sightings ?? [], reply.sightings, latest, identifySighting);
  const kept = modulesOf(sightings.filter(({ isEarlier }) => isEarlier));
  const stillCapped = known?.cappedModules.filter((module) => kept.includes(module)) ?? [];
  return {
    ...statusOf(reply, failures),
    observable: reply.value,
    sightings,
    judgements: mergeAnswers(known?.judgements ?? [], reply.judgements, latest, identifyJudgement),
    cappedModules: [...new Set([...reply.cappedModules, ...stillCapped])],
  };
}
