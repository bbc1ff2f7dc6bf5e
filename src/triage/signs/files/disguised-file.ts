import type { Attachment, Member } from '../../mails.ts';
import { type Rule, WEIGHT } from '../rule.ts';

type Disguise =
  | { by: 'contents'; claims: string; is: string }
  | { by: 'direction mark'; ending?: string }
  | { by: 'double ending'; shown: string; real: string };

interface DisguisedFile {
  name: string;
  /** The name of the attachment that it is in, if it is not one itself. */
  container?: string;
  disguise: Disguise;
}

/** The endings of files that run, mount or open in a browser, and of archives that few scanners open. */
const RUNS =
  'exe|scr|com|pif|bat|cmd|jse?|vb[se]|wsf|hta|lnk|ps1|msi|jar|dll|cpl|iso|img|vhdx?|html?|svg|url|one|chm|rar|7z|ace|arj';
const LOOKS_HARMLESS = 'pdf|docx?|xlsx?|pptx?|rtf|txt|csv|jpe?g|png|gif|mp[34]|wav|zip';
/** Spaces between the two push the real one out of sight. Windows drops spaces and dots after it. */
const DOUBLE_ENDING = new RegExp(String.raw`\.(${LOOKS_HARMLESS})[\s_.]{0,250}\.(${RUNS})[\s.]{0,9}$`, 'i');
const ENDING = /\.\w+$/;
const DIRECTION_MARK = /\p{Bidi_Control}/u;
const INVISIBLE = /\p{Cf}/gu;

export function disguiseOf({ name, contradiction }: Omit<Member, 'location'>): Disguise | undefined {
  if (contradiction) return { by: 'contents', ...contradiction };
  if (DIRECTION_MARK.test(name))
    return { by: 'direction mark', ending: ENDING.exec(name.replace(INVISIBLE, ''))?.[0] };
  const [, shown, real] = DOUBLE_ENDING.exec(name) ?? [];
  return shown && real ? { by: 'double ending', shown, real } : undefined;
}

function describeDisguise(disguise: Disguise): string {
  if (disguise.by === 'contents') return `it passes for ${disguise.claims}, and is ${disguise.is}`;
  if (disguise.by === 'double ending') return `it looks like .${disguise.shown}, and is .${disguise.real}`;
  return `it has a right-to-left mark, and ends in ${disguise.ending ?? 'no type'}`;
}

/** The attachment's own disguise, and those of the files inside it. */
export function disguisesIn(attachment: Attachment) {
  return [attachment, ...attachment.members].flatMap((file) => {
    const disguise = disguiseOf(file);
    const container = file === attachment ? undefined : attachment.location.name;
    return disguise
      ? { evidence: { name: file.location.name, container, disguise }, location: file.location }
      : [];
  });
}

/** An attachment, or a file inside one, passes for a harmless type. */
export const disguisedFile: Rule<DisguisedFile> = {
  name: 'disguised-file',
  weight: WEIGHT.strong,

  find: ({ attachments }) => attachments.flatMap(disguisesIn),

  describe({ name, container, disguise }, quote) {
    const where = container ? `In ${quote(container)}, ` : '';
    return `${where}${quote(name)} hides its type: ${describeDisguise(disguise)}`;
  },
};
