import { revealed } from '../../text/reveal.ts';
import type { ZipMember } from '../archive/unzip.ts';
import { Damaged, distrust } from '../damage.ts';
import { fileName, type Member, type Output } from '../reader.ts';
import type { MarkupVisitor } from '../text-files/markup.ts';
import { createXmlStream } from './xml-stream.ts';

/** What an editor writes for its own use. */
const LAYOUT_FILES = [
  /\.(?:xml|rels|vml|rdf)$|^mimetype$/i,
  // Fonts.
  /\.(?:odttf|fntdata|ttf)$/i,
  // Drawings and previews.
  /\.(?:emf|wmf|svm|wdp)$|thumbnail|^ObjectReplacements\//i,
  /printerSettings|layout-cache/i,
];
const PICTURE = /(?:^|\/)(?:media|Pictures)\//;

/** Streams a part's XML past a visitor. A part that fails its checksum is named, and gives false. */
export async function walkPart(member: ZipMember, visitor: MarkupVisitor, output: Output): Promise<boolean> {
  const { budget } = output;
  budget.xmlParts.spend(1);
  const xml = createXmlStream({
    ...visitor,
    open(name, attributes, source) {
      budget.xmlElements.spend(1);
      visitor.open?.(name, attributes, source);
    },
  });
  let isIntact = true;
  output.progress(revealed(member.name));
  try {
    await member.stream(budget.xml, xml.write);
  } catch (error) {
    if (!(error instanceof Damaged)) throw error;
    output.section(member.name).warn(error.message);
    isIntact = false;
  }
  xml.end();
  return isIntact;
}

/** What `read` adds is uncertain unless it says that its sources were intact, which is known only at their end. */
export async function addChecked(
  output: Output,
  read: (output: Output) => boolean | Promise<boolean>,
  restsOnDamage = false,
) {
  const section = output.section('');
  let isIntact = true;
  try {
    isIntact = await read(section);
  } finally {
    if (!isIntact || restsOnDamage) distrust(section.part, 'checksum');
  }
}

/** What else a document carries: pictures, which may be QR codes, and embedded files and macros, which are hashed. */
export const carriedFiles = (members: Member[]): Member[] =>
  members
    .filter(({ name }) => !LAYOUT_FILES.some((pattern) => pattern.test(name)))
    .map((member) => ({
      ...member,
      name: fileName(member.name),
      inline: PICTURE.test(member.name),
    }));
