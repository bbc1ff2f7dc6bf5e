import type { Member } from '../reader.ts';
import { decodeText } from '../text/decode.ts';

const LAYOUT_FILE =
  /\.(?:xml|rels|vml|rdf|odttf|fntdata|ttf|emf|wmf|svm|wdp)$|^mimetype$|printerSettings|thumbnail|layout-cache|^ObjectReplacements\//i;
const PICTURE = /(?:^|\/)(?:media|Pictures)\//;

export async function xmlOf(member: Member): Promise<string> {
  const xml = decodeText(await member.open());
  if (xml === undefined) throw new Error('The part is not text.');
  return xml;
}

/** What else a document carries: pictures, which may be QR codes, and embedded files and macros, which are hashed. */
export const carriedFiles = (members: Member[]): Member[] =>
  members
    .filter(({ name }) => !LAYOUT_FILE.test(name))
    .map((member) => ({
      ...member,
      name: member.name.replace(/^.*\//, ''),
      inline: PICTURE.test(member.name),
    }));
