// What is stored beside a case, so that a thousand cases can be listed and searched without opening one.

import type { Finding } from '../observables/findings.ts';
import { countAssets } from '../observables/sightings/words.ts';
import type { Verdict } from '../observables/verdicts.ts';
import { listed } from '../observables/words.ts';
import type { Assessment } from '../triage/assessment.ts';
import type { CoveredCase, ValueCoverage } from './coverage.ts';
import type { Decisions, Resolution } from './decisions.ts';
import { mailsToResolve, resolutionsIn } from './report/decision.ts';

export type Check = 'not asked' | 'incomplete' | 'complete';

export interface CaseEntry {
  id: string;
  /** The subject of its only mail, or else how its typed text begins. Empty if it has neither. */
  heading: string;
  /** The names of its first few sources. */
  sources: string;
  /** Of its only mail. */
  sender?: string;
  /** For each mail, in reading order. */
  assessments: Assessment[];
  /** Each that some row has. */
  verdicts: Verdict[];
  verdictCheck: Check;
  /** Who has sightings, counted and by name. Absent if nobody has. */
  reached?: { counts: string; names: string[] };
  sightingCheck: Check;
  /** For each mail, or one for a case with no mail. */
  resolutions: Resolution[];
  notes: string[];
}

export interface CaseValues {
  id: string;
  sourceIds: string[];
  sourceNames: string[];
  /** Of every row, in the form that the modules get. */
  values: string[];
  /** For each mail, those that are its senders, links and attachments, as places in `values`. */
  indicators: number[][];
}

const MAX_HEADING = 200;
const MAX_NAMES = 50;

/** Of a sender, only the address: its domain may be a whole company's. */
export const isIndicator = ({ role, type }: Finding) =>
  role === 'link' || role === 'attachment' || (role === 'sender' && type === 'email');

/** A key is the type, a space, and the value in the form that the modules get. */
export const storedFormOf = ({ key, type }: Finding) => key.slice(type.length + 1);

export function entryOf(id: string, state: CoveredCase, decisions: Decisions): CaseEntry {
  const { input, coverage } = state;
  const mails = mailsToResolve(state);
  const only = mails.length === 1 ? mails[0]?.mail : undefined;
  const typed = mails.length ? undefined : input.sources[0]?.typed;
  const { assets } = state.summarizeSightings(state.observations.values());
  function checkOf({ answered, isComplete }: ValueCoverage): Check {
    if (!answered.length) return 'not asked';
    return isComplete && coverage.input.isComplete ? 'complete' : 'incomplete';
  }
  return {
    id,
    heading: (only?.subject ?? typed ?? '').slice(0, MAX_HEADING),
    sources: listed(
      input.sources.map(({ name }) => name),
      2,
    ),
    sender: only?.from[0]?.address,
    assessments: mails.map(({ assessment }) => assessment),
    verdicts: [...new Set([...state.verdicts.values()].map(({ verdict }) => verdict))],
    verdictCheck: checkOf(coverage.verdicts),
    reached: assets[0] && {
      counts: countAssets(assets),
      names: assets.slice(0, MAX_NAMES).map(({ name }) => name),
    },
    sightingCheck: coverage.sightings.wasAsked ? checkOf(coverage.sightings) : 'not asked',
    resolutions: resolutionsIn(state, decisions),
    notes: decisions.notes.map(({ text }) => text),
  };
}

export function valuesOf(id: string, state: CoveredCase): CaseValues {
  const places = new Map(state.mails.length ? state.rows.map(({ key }, place) => [key, place]) : []);
  return {
    id,
    sourceIds: state.input.sources.map((source) => source.id),
    sourceNames: state.input.sources.map(({ name }) => name),
    values: state.rows.map(storedFormOf),
    indicators: mailsToResolve(state).map(({ rows }) =>
      rows.filter(isIndicator).flatMap(({ key }) => places.get(key) ?? []),
    ),
  };
}
