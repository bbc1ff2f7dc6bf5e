import { InputError } from '../../text/limits.ts';
import type { ZipMember } from '../archive/unzip.ts';
import { addTrait } from '../part.ts';
import type { Output } from '../reader.ts';
import { readProperties } from './ooxml-text.ts';
import { readOpenText } from './opendocument-text.ts';
import { addChecked, carriedFiles, walkPart } from './package.ts';

/** The document's own, and those of objects in it. */
const CONTENT_OR_STYLES = /(?:^|\/)(?:content|styles)\.xml$/;
/** The files that end in `-lb` and `-lc` only list the others. */
const MACRO = /^Basic\/.*(?<!-l[bc])\.xml$/;

const holdsText = ({ name }: ZipMember) => CONTENT_OR_STYLES.test(name) || MACRO.test(name);

function refuseLocked(name: string, output: Output) {
  if (name !== 'encryption-data') return;
  addTrait(output.part, 'locked');
  throw new InputError('This document is locked with a password. Save an unlocked copy, and open that.');
}

/** Text documents, spreadsheets and presentations. */
export async function readOpenDocument(members: ZipMember[], output: Output) {
  const named = (wanted: string) => members.find(({ name }) => name === wanted);
  const manifest = named('META-INF/manifest.xml');
  if (manifest) await walkPart(manifest, { open: (name) => refuseLocked(name, output) }, output);
  if (members.some(({ name }) => MACRO.test(name))) addTrait(output.part, 'macros');

  const raisedStyles = new Set<string>();
  /** Walks a part at once. Its text is added by the function that comes back. */
  async function readPart(member: ZipMember) {
    const reader = readOpenText(raisedStyles);
    const isIntact = await walkPart(member, reader, output);
    return (into: Output) => {
      into.add(reader.passages(), member.name.startsWith('Basic/') ? 'macros' : '');
      return isIntact;
    };
  }
  // The body needs the styles, but their headers and footers come after it.
  const styles = named('styles.xml');
  const addStyles = styles && (await readPart(styles));
  for (const member of members.filter((member) => member !== styles && holdsText(member))) {
    await addChecked(output, await readPart(member));
  }
  if (addStyles) await addChecked(output, addStyles);

  const properties = named('meta.xml');
  if (properties) {
    await addChecked(output, async (into) => {
      const reader = readProperties((text) => into.add(text, 'properties'));
      const isIntact = await walkPart(properties, reader, output);
      reader.end();
      return isIntact;
    });
  }
  await output.addMembers(carriedFiles(members));
}
