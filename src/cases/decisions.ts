// What the analyst has decided. Where these take `mailIds`, they are about those mails of a queue, and otherwise
// about the whole case.

export const RESOLUTIONS = ['Open', 'Malicious', 'Spam', 'Harmless', 'Simulation'] as const;

export type Resolution = (typeof RESOLUTIONS)[number];

export interface Resolved {
  kind: 'resolved';
  resolution: Resolution;
  mailIds?: string[];
  /** On this device's clock. Between two tabs, the later one holds. */
  at: number;
}

export interface Noted {
  kind: 'noted';
  text: string;
  mailIds?: string[];
  /** The tab that wrote it. */
  editor: string;
  /** A version vector: how many of each tab's edits this text has taken in. */
  version: Record<string, number>;
}

export type Decision = Resolved | Noted;

export interface Decisions {
  /** The oldest first. */
  resolutions: Resolved[];
  /** Two are about the same mails only if two tabs wrote them unaware of each other. */
  notes: Noted[];
}

export const NO_DECISIONS: Decisions = { resolutions: [], notes: [] };

const isAbout = (mailIds?: string[]) => (note: Noted) => String(note.mailIds) === String(mailIds);

const replaces = (note: Noted, other: Noted) =>
  isAbout(note.mailIds)(other) &&
  Object.entries(other.version).every(([tab, count]) => (note.version[tab] ?? 0) >= count);

/** The order in which decisions arrive makes no difference. */
export function withDecision({ resolutions, notes }: Decisions, decision: Decision): Decisions {
  if (decision.kind === 'resolved')
    return { notes, resolutions: [...resolutions, decision].sort((one, other) => one.at - other.at) };
  if (notes.some((note) => replaces(note, decision))) return { resolutions, notes };
  const current = [...notes.filter((note) => !replaces(decision, note)), decision];
  return { resolutions, notes: current.sort((one, other) => one.text.localeCompare(other.text)) };
}

/** A mail has the case's resolution until it is given one of its own. */
export function createResolver({ resolutions }: Decisions): (mailId?: string) => Resolution {
  const latest = new Map<string | undefined, Resolution>();
  for (const { resolution, mailIds = [undefined] } of resolutions)
    for (const mailId of mailIds) latest.set(mailId, resolution);
  return (mailId) => latest.get(mailId) ?? latest.get(undefined) ?? 'Open';
}

/** The note that `editor` edits: its own, if another tab wrote one at the same time. That other one then stays beside it. */
export function noteFor({ notes }: Decisions, editor: string, mailIds?: string[]): Noted | undefined {
  const written = notes
    .filter(isAbout(mailIds))
    .sort((one, other) => Number(!one.text) - Number(!other.text));
  return written.find((note) => note.editor === editor && note.text) ?? written[0];
}

/** Later than all before it, even if the clock was set back. */
export const toResolved = (known: Decisions, resolution: Resolution, mailIds?: string[]): Resolved => ({
  kind: 'resolved',
  resolution,
  mailIds,
  at: Math.max(Date.now(), (known.resolutions.at(-1)?.at ?? 0) + 1),
});

/** Replaces the note that `editor` sees, and no other. */
export function toNoted(known: Decisions, editor: string, text: string, mailIds?: string[]): Noted {
  const count = Math.max(0, ...known.notes.map(({ version }) => version[editor] ?? 0)) + 1;
  const version = { ...noteFor(known, editor, mailIds)?.version, [editor]: count };
  return { kind: 'noted', text, mailIds, editor, version };
}
