import type { Part } from '../../../documents/part.ts';
import { counted } from '../../../observables/words.ts';
import { LINK } from '../../../text/grammar.ts';
import { pathUnder } from '../../../text/location.ts';
import { defang } from '../../../text/refang.ts';
import { revealed } from '../../../text/reveal.ts';

const MAX_TEXT_SHOWN = 20_000;

export interface AttachedFile {
  /** From the mail down, as in `invoice.zip › a.pdf`. */
  path: string;
  part: Part;
  /** Fit to show, and without that of the files inside it. */
  text: string;
}

const isFile = ({ kind }: Part) => kind === 'file';

const textsOf = ({ text, children }: Part): string[] => [
  text,
  ...children.filter((child) => !isFile(child)).flatMap(textsOf),
];

function readableTextOf(file: Part): string {
  const text = textsOf(file).filter(Boolean).join('\n\n');
  const shown = text
    .slice(0, MAX_TEXT_SHOWN)
    .replace(LINK, defang)
    .replace(/[^\r\n\t]+/g, revealed);
  const rest = text.length - MAX_TEXT_SHOWN;
  return rest > 0 ? `${shown}\n\n[Not shown: ${counted(rest, 'more character')}.]` : shown;
}

/** The files in a mail, at any depth. An attached mail has a card of its own. */
export function filesIn(container: Part, above = ''): AttachedFile[] {
  return container.children.flatMap((part) => {
    if (part.mail) return [];
    if (!isFile(part)) return filesIn(part, above);
    const path = pathUnder(above, revealed(part.label));
    return [{ path, part, text: readableTextOf(part) }, ...filesIn(part, path)];
  });
}
