import { MAX_FILE_BYTES, tooLarge } from '../../text/limits.ts';
import { loadReader, type Reader } from '../reader.ts';
import { listZip } from './unzip.ts';

/** Any one of these parts makes a zip a document, a workbook or a presentation. */
const OFFICE_PARTS = [
  /^word\/document\d*\.xml$/i,
  /^xl\/(?:workbook\.(?:xml|bin)|worksheets\/.+)$/i,
  /^ppt\/(?:presentation\.xml|slides\/.+)$/i,
];

/** What macOS adds to an archive is no file of the sender's. */
const FINDER_DATA = /^__MACOSX\/(?:.*\/)?\._|(?:^|\/)\.DS_Store$/;

const isOoxml = (names: string[]) => names.some((name) => OFFICE_PARTS.some((part) => part.test(name)));

const isOpenDocument = (names: string[]) =>
  names.includes('content.xml') && (names.includes('mimetype') || names.includes('META-INF/manifest.xml'));

/** Office and OpenDocument files are ZIP archives too. */
export const read: Reader = async ({ bytes }, output) => {
  const members = await listZip(bytes, output);
  const names = members.map(({ name }) => name);
  if (bytes.length > MAX_FILE_BYTES && (isOoxml(names) || isOpenDocument(names))) throw tooLarge();
  if (isOoxml(names)) {
    const { readOoxml } = await loadReader(import('../office/ooxml.ts'));
    await readOoxml(members, output);
  } else if (isOpenDocument(names)) {
    const { readOpenDocument } = await loadReader(import('../office/opendocument.ts'));
    await readOpenDocument(members, output);
  } else {
    await output.addArchived(members.filter(({ name }) => !FINDER_DATA.test(name)));
  }
};
