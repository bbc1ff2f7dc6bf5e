import { createBudget } from './budget.ts';
import { loadMailInterpreter } from './formats.ts';
import { gatherTextOverLimit } from './left-over.ts';
import { emptyPart, type Part, walk } from './part.ts';
import { createPreviewKeeper } from './preview/keep.ts';
import { type Job, readFile, readPasted } from './read-file.ts';

/** A file's bytes, or pasted text, as a tree of clean parts. A fault of the input is an `InputError`. */
export async function readDocument(
  name: string,
  content: Uint8Array | string,
  { ownDomains = [], progress = () => {} }: Partial<Pick<Job, 'ownDomains' | 'progress'>> = {},
): Promise<Part> {
  const document = emptyPart(name, 'file');
  const job = {
    budget: createBudget(),
    previews: createPreviewKeeper(),
    level: 0,
    mailFiles: new Set<Part>(),
    ownDomains,
    progress,
  };
  if (typeof content === 'string') await readPasted(content, document, job);
  else await readFile({ name, bytes: content }, document, job, 'opened');
  return gatherTextOverLimit(document, job.mailFiles);
}

/** A copy of a document that was read before, with its mails' facts worked out for these domains of ours. */
export async function rereadDocument(document: Part, ownDomains: string[]): Promise<Part> {
  const { reinterpretMail } = await loadMailInterpreter();
  const copy = structuredClone(document);
  for (const { part } of walk(copy)) if (part.mail) part.mail = reinterpretMail(part.mail, ownDomains);
  return copy;
}
