import type { ZipMember } from '../archive/unzip.ts';
import { createTextBuilder, OverLimit } from '../budget.ts';
import { addTrait } from '../part.ts';
import { fileName, type Member, type Output } from '../reader.ts';
import { type Attributes, type MarkupVisitor, withoutMailto } from '../text-files/markup.ts';
import { type AddText, type PartReader, readAddresses, readProperties, readProse } from './ooxml-text.ts';
import { addChecked, carriedFiles, walkPart } from './package.ts';
import { collectSharedStrings, readSheet } from './sheet.ts';

type CreateReader = (add: AddText, sharedStrings: string[]) => PartReader;

interface Elements {
  elements: Attributes[];
  isIntact: boolean;
}

/** In reading order. `#` in a label stands for the number in the part's name. */
const PARTS: [name: RegExp, label: string, reader: CreateReader][] = [
  [/^word\/document\d*\.xml$/i, '', readProse],
  [/^xl\/(?:work|macro|chart|dialog)sheets\/[^/]+\.xml$/i, 'Sheet #', readSheet],
  [/^ppt\/slides\/[^/]+\.xml$/i, 'slide #', readProse],
  [/^ppt\/notesSlides\/[^/]+\.xml$/i, 'notes #', readProse],
  [/^ppt\/slideMasters\/[^/]+\.xml$/i, 'slide master #', readProse],
  [/^ppt\/slideLayouts\/[^/]+\.xml$/i, 'slide layout #', readProse],
  [/^ppt\/(?:notes|handout)Masters\/[^/]+\.xml$/i, 'notes or handout master', readProse],
  [/^word\/(?:glossary\/)?(?:header|footer)\d*\.xml$/i, 'header or footer', readProse],
  [/^word\/(?:foot|end)notes\.xml$/i, 'notes', readProse],
  [/^word\/glossary\/document\d*\.xml$/i, 'building blocks', readProse],
  [/comment(?!sExt|sIds|Authors)[^/]*\.xml$/i, 'comments', readProse],
  [/\/diagrams\/data[^/]*\.xml$/i, 'SmartArt', readProse],
  [/\/charts\/chart[^/]*\.xml$/i, 'chart', readProse],
  [/\/drawings\/[^/]+\.xml$/i, 'drawing', readProse],
  [/\.vml$/i, 'drawing', readAddresses],
  [/^xl\/(?:connections|externalLinks\/[^/]+)\.xml$/i, 'data connections', readAddresses],
  [/^docProps\/(?:core|app)\.xml$/i, 'properties', readProperties],
];

const MACROS = /vbaProject\.bin$|^xl\/macrosheets\//i;
const RELATIONSHIPS = /\.rels$/i;
const PART_NUMBER = /(\d*)\.xml$/i;

const BINARY_WORKBOOK = /^xl\/workbook\.bin$/i;
/** The sheets and styles of an .xlsb. Macros, embedded files and controls have the same ending. */
const BINARY_WORKBOOK_PART = /^xl\/(?!vbaProject|embeddings\/|activeX\/).*\.bin$/i;

/** Unlike text, these are held until their part ends. Excel allows a third as many in a sheet. */
const MAX_LINKS = 200_000;

/** `word/document.xml` has its links in `word/_rels/document.xml.rels`. */
const relationshipsName = (part: string) => part.replace(/[^/]+$/, '_rels/$&.rels');

/** Keeps the attributes of every element with this name, and passes everything on. */
function collecting(wanted: string, found: Attributes[], visitor: MarkupVisitor = {}): MarkupVisitor {
  return {
    ...visitor,
    open(name, attributes, source) {
      if (name === wanted) found.push(attributes);
      if (found.length > MAX_LINKS) throw new OverLimit('200,000 links in one part');
      visitor.open?.(name, attributes, source);
    },
  };
}

/** Word keeps a link's fragment apart from its address, as `anchor`, and Excel as `location`. */
function linksOf(relationships: Attributes[], hyperlinks: Attributes[] = []): string {
  const external = relationships.filter((link) => link.get('TargetMode') === 'External');
  const targets = new Map(external.map((link) => [link.get('Id'), link.get('Target') ?? '']));
  const links = createTextBuilder();
  const add = (link: string) => links.add(`${withoutMailto(link)}\n`);
  const used = new Set<string | undefined>();
  for (const link of hyperlinks) {
    const target = link.has('id') ? targets.get(link.get('id')) : undefined;
    const fragment = link.get('anchor') ?? link.get('location');
    if (!target) continue;
    used.add(link.get('id'));
    add(fragment ? `${target}#${fragment}` : target);
  }
  for (const link of external) if (!used.has(link.get('Id'))) add(link.get('Target') ?? '');
  return links.toString();
}

/** Hands out each part once, so that what is left at the end is what the file carries. */
function openPackage(members: ZipMember[], output: Output) {
  const { compare } = new Intl.Collator('en', { numeric: true });
  const sorted = members.toSorted((a, b) => compare(a.name, b.name));
  const unread = new Map(sorted.map((member) => [member.name.toLowerCase(), member]));

  /** False if the part is damaged. */
  async function take(name: string, visitor: MarkupVisitor): Promise<boolean> {
    const member = unread.get(name.toLowerCase());
    unread.delete(name.toLowerCase());
    return member ? walkPart(member, visitor, output) : true;
  }

  async function takeElements(name: string, wanted: string): Promise<Elements> {
    const elements: Attributes[] = [];
    return { elements, isIntact: await take(name, collecting(wanted, elements)) };
  }

  return {
    take,
    takeElements,
    takeRelationships: (name: string) => takeElements(name, 'Relationship'),
    unread: (pattern?: RegExp) => [...unread.values()].filter(({ name }) => !pattern || pattern.test(name)),
  };
}

type Package = ReturnType<typeof openPackage>;

/** What all the sheets rest on. It is empty for a document or a presentation. */
async function readWorkbook(parts: Package) {
  const links = await parts.takeRelationships('xl/_rels/workbook.xml.rels');
  const filesById = new Map(links.elements.map((link) => [link.get('Id'), fileName(link.get('Target'))]));
  const { elements: sheets } = await parts.takeElements('xl/workbook.xml', 'sheet');
  const namesByFile = new Map(sheets.map((sheet) => [filesById.get(sheet.get('id')), sheet.get('name')]));
  const strings: string[] = [];
  const areStringsIntact = await parts.take('xl/sharedStrings.xml', collectSharedStrings(strings));
  return { links, namesByFile, strings, areStringsIntact };
}

const addLinks = ({ elements, isIntact }: Elements, output: Output) =>
  addChecked(output, (into) => {
    into.add(linksOf(elements), 'links');
    return isIntact;
  });

async function addCarriedFiles(parts: Package, chunks: Set<string>, output: Output) {
  if (parts.unread(BINARY_WORKBOOK).length) {
    output.warn('The cells of a binary workbook (.xlsb) are not read. Save it as .xlsx, and open that.');
  }
  const rest = parts.unread().filter(({ name }) => !BINARY_WORKBOOK_PART.test(name));
  const isChunk = ({ name }: Member) => chunks.has(fileName(name));
  await output.addMembers([
    ...rest.filter(isChunk).map((chunk) => ({ ...chunk, name: fileName(chunk.name), inline: true })),
    ...carriedFiles(rest.filter((member) => !isChunk(member))),
  ]);
}

/** Word, Excel and PowerPoint files in their ZIP-based formats. */
export async function readOoxml(members: ZipMember[], output: Output) {
  if (members.some(({ name }) => MACROS.test(name))) addTrait(output.part, 'macros');
  const parts = openPackage(members, output);
  const workbook = await readWorkbook(parts);
  /** Whole documents in another format, which Word shows as part of this one. */
  const chunks = new Set<string>();

  async function readPart(name: string, label: string, createReader: CreateReader, into: Output) {
    const reader = createReader((text) => into.add(text, label), workbook.strings);
    const hyperlinks: Attributes[] = [];
    const isIntact = await parts.take(name, collecting('hyperlink', hyperlinks, reader));
    reader.end();
    const relationships = await parts.takeRelationships(relationshipsName(name));
    for (const link of relationships.elements) {
      if (link.get('Type')?.endsWith('/aFChunk')) chunks.add(fileName(link.get('Target')));
    }
    into.add(linksOf(relationships.elements, hyperlinks), label);
    return isIntact && relationships.isIntact;
  }

  for (const [pattern, label, createReader] of PARTS) {
    for (const { name } of parts.unread(pattern)) {
      const numbered = label.replace('#', PART_NUMBER.exec(name)?.[1] ?? '');
      const ownLabel = workbook.namesByFile.get(fileName(name)) ?? numbered;
      const restsOnDamage = createReader === readSheet && !workbook.areStringsIntact;
      await addChecked(output, (into) => readPart(name, ownLabel, createReader, into), restsOnDamage);
    }
  }
  await addLinks(workbook.links, output);
  for (const { name } of parts.unread(RELATIONSHIPS))
    await addLinks(await parts.takeRelationships(name), output);
  await addCarriedFiles(parts, chunks, output);
}
