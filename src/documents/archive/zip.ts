import { loadReader, type Reader } from '../reader.ts';
import { listZip } from './unzip.ts';

const OFFICE_PART =
  /^(?:word\/document\d*\.xml|xl\/(?:workbook\.(?:xml|bin)|worksheets\/.+)|ppt\/(?:presentation\.xml|slides\/.+))$/i;

/** What macOS adds to an archive is no file of the sender's. */
const FINDER_DATA = /^__MACOSX\/(?:.*\/)?\._|(?:^|\/)\.DS_Store$/;

/** Office and OpenDocument files are ZIP archives too. */
export const read: Reader = async ({ bytes }, output) => {
  const members = await listZip(bytes, output);
  const has = (wanted: string) => members.some(({ name }) => name === wanted);
  if (members.some(({ name }) => OFFICE_PART.test(name))) {
    await (await loadReader(import('../office/ooxml.ts'))).readOoxml(members, output);
  } else if (has('content.xml') && (has('mimetype') || has('META-INF/manifest.xml'))) {
    await (await loadReader(import('../office/opendocument.ts'))).readOpenDocument(members, output);
  } else await output.addMembers(members.filter(({ name }) => !FINDER_DATA.test(name)));
};
