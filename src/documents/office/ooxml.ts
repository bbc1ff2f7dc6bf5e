import type { Member, Output } from '../reader.ts';
import { elementsIn, readAddresses, readProse, readSharedStrings, readSheet } from './ooxml-text.ts';
import { carriedFiles, xmlOf } from './package.ts';

type PartKind = 'prose' | 'sheet' | 'addresses';

/** In reading order. `#` in a label stands for the number in the part's name. */
const PARTS: [name: RegExp, label: string, kind: PartKind][] = [
  [/^word\/document\d*\.xml$/i, '', 'prose'],
  [/^xl\/(?:work|macro)sheets\/[^/]+\.xml$/i, 'Sheet #', 'sheet'],
  [/^ppt\/slides\/[^/]+\.xml$/i, 'slide #', 'prose'],
  [/^ppt\/notesSlides\/[^/]+\.xml$/i, 'notes #', 'prose'],
  [/^word\/(?:header|footer)\d*\.xml$/i, 'header or footer', 'prose'],
  [/^word\/(?:foot|end)notes\.xml$/i, 'notes', 'prose'],
  [/comment(?!sExt|sIds|Authors)[^/]*\.xml$/i, 'comments', 'prose'],
  [/\/diagrams\/data[^/]*\.xml$/i, 'SmartArt', 'prose'],
  [/\/charts\/chart[^/]*\.xml$/i, 'chart', 'prose'],
  [/\/drawings\/[^/]+\.xml$/i, 'drawing', 'prose'],
  [/\.vml$/i, 'drawing', 'addresses'],
  [/^xl\/(?:connections|externalLinks\/[^/]+)\.xml$/i, 'data connections', 'addresses'],
];

const BINARY_WORKBOOK_PART = /^xl\/(?!vbaProject|embeddings\/|activeX\/).*\.bin$/i;

const relationshipsName = (part: string) => part.replace(/[^/]+$/, '_rels/$&.rels');

/** Word keeps a link's fragment apart from its address, as `anchor`, and Excel as `location`. */
function linksOf(relationships: Map<string, string>[], xml = ''): string[] {
  const external = relationships.filter((link) => link.get('TargetMode') === 'External');
  if (!external.length) return [];
  const targets = new Map(external.map((link) => [link.get('Id'), link.get('Target') ?? '']));
  const used = new Set<string | undefined>();
  const whole = elementsIn(xml, 'hyperlink').flatMap((link) => {
    const target = link.has('id') && targets.get(link.get('id'));
    const fragment = link.get('anchor') ?? link.get('location');
    if (!target) return [];
    used.add(link.get('id'));
    return fragment ? `${target}#${fragment}` : target;
  });
  const others = external.filter((link) => !used.has(link.get('Id'))).map((link) => link.get('Target') ?? '');
  return [...whole, ...others].map((link) => link.replace(/^mailto:/i, ''));
}

/** Word, Excel and PowerPoint files in their ZIP-based formats. */
export async function readOoxml(members: Member[], output: Output) {
  const sorted = members.toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  const unread = new Map(sorted.map((member) => [member.name.toLowerCase(), member]));
  async function take(name: string): Promise<string> {
    const member = unread.get(name.toLowerCase());
    unread.delete(name.toLowerCase());
    return member ? xmlOf(member) : '';
  }
  const relationshipsIn = async (name: string) => elementsIn(await take(name), 'Relationship');

  const fileName = (path = '') => path.replace(/^.*\//, '');
  const workbookLinks = await relationshipsIn('xl/_rels/workbook.xml.rels');
  const sheetFiles = new Map(workbookLinks.map((link) => [link.get('Id'), fileName(link.get('Target'))]));
  const sheets = elementsIn(await take('xl/workbook.xml'), 'sheet');
  const sheetNames = new Map(sheets.map((sheet) => [sheetFiles.get(sheet.get('id')), sheet.get('name')]));
  const shared = readSharedStrings(await take('xl/sharedStrings.xml'));
  const readers = {
    prose: readProse,
    addresses: readAddresses,
    sheet: (xml: string) => readSheet(xml, shared),
  };
  /** Whole documents in another format, which Word shows as part of this one. */
  const chunks = new Set<string>();

  for (const [pattern, label, kind] of PARTS) {
    for (const { name } of [...unread.values()].filter(({ name }) => pattern.test(name))) {
      const xml = await take(name);
      const relationships = await relationshipsIn(relationshipsName(name));
      for (const link of relationships) {
        if (link.get('Type')?.endsWith('/aFChunk')) chunks.add(fileName(link.get('Target')));
      }
      const numbered = label.replace('#', /(\d*)\.xml$/i.exec(name)?.[1] ?? '');
      const text = [readers[kind](xml), ...linksOf(relationships, xml)].join('\n');
      output.add(text, sheetNames.get(fileName(name)) ?? numbered);
    }
  }
  const otherLinks = [workbookLinks];
  for (const name of [...unread.keys()].filter((name) => name.endsWith('.rels'))) {
    otherLinks.push(await relationshipsIn(name));
  }
  output.add(linksOf(otherLinks.flat()).join('\n'), 'links');

  if (unread.has('xl/workbook.bin')) {
    output.warn('The cells of a binary workbook (.xlsb) are not read. Save it as .xlsx, and open that.');
  }
  const rest = [...unread.values()].filter(({ name }) => !BINARY_WORKBOOK_PART.test(name));
  const isChunk = ({ name }: Member) => chunks.has(fileName(name));
  await output.addMembers([
    ...rest.filter(isChunk).map((chunk) => ({ ...chunk, name: fileName(chunk.name), inline: true })),
    ...carriedFiles(rest.filter((member) => !isChunk(member))),
  ]);
}
