// What is stored of an investigation. Everything that the page shows is derived from it.

import type { Part } from '../documents/part.ts';
import type { FailureKind } from '../iroh/errors.ts';
import type { Observable } from '../iroh/inspect.ts';
import type { ObservationReply } from '../observables/sightings/observed.ts';
import type { VerdictsReply } from '../observables/verdicts.ts';
import type { Decision } from './decisions.ts';

/** One input, and a log of what was asked and decided about it. Events are only ever added. */
export interface Case {
  id: string;
  /** On this device's clock. The id has it too. */
  createdAt: number;
  sources: Source[];
  events: CaseEvent[];
}

/** A file, a long paste, or the text of the text box. With neither `document` nor `problem`, it is still being read. */
export interface Source {
  id: string;
  name: string;
  size: number;
  document?: Part;
  /** Why it was not read. */
  problem?: string;
  /** The bytes of text in its document. Only earlier releases wrote it: see the document's `usage`. */
  textBytes?: number;
  /** Our own domains when it was read, on which a mail's facts depend. Absent if not known. */
  ownDomains?: string[];
  /** For what was read from the text box: all the text of the box, as it was typed. */
  typed?: string;
}

/** What a tab has in its text box and its list of files. */
export interface DraftContent {
  text: string;
  files: Source[];
}

/** `reasons` is the same request as `sightings`, for one row, and is no search of the organization. */
export const MODULE_QUESTIONS = ['verdicts', 'sightings', 'reasons'] as const;

export const QUESTIONS = ['inspect', ...MODULE_QUESTIONS] as const;

export type ModuleQuestion = (typeof MODULE_QUESTIONS)[number];

export type Question = (typeof QUESTIONS)[number];

/** Why the requests for a question ended before all were answered. */
export type Stop =
  | { reason: 'cancelled' }
  | { reason: 'needs approval'; requests: number }
  | { reason: 'failed'; kind?: FailureKind; message: string };

export type CaseEvent =
  | Decision
  /** Written before the first request. It replaces the question's earlier plan. `overridesHolds`: the user chose held rows. */
  | { kind: 'planned'; question: ModuleQuestion; values: Observable[]; overridesHolds?: boolean }
  | { kind: 'planned'; question: 'inspect' }
  | { kind: 'stopped'; question: Question; stop: Stop }
  | { kind: 'resumed'; question: Question }
  /** What IROH found in one piece of the text. */
  | { kind: 'inspected'; start: number; end: number; observables: Observable[] }
  | { kind: 'deliberated'; reply: VerdictsReply }
  | { kind: 'observed'; reply: ObservationReply };

export const PASTED_TEXT = 'Pasted text';

/** The time in an id tells when its records expire. */
export const newId = (kind: 'case' | 'file', time = Date.now()) => `${kind} ${time} ${crypto.randomUUID()}`;

export const timeIn = (id: string) => Number(id.split(' ')[1]);
