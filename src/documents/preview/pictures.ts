import { base64Bytes, percentDecode } from '../../text/encodings.ts';
import { toRaster } from '../image/image.ts';
import type { Part } from '../part.ts';
import { type PreparedBody, pictureKey } from './prepared.ts';

const CONTENT_ID = /^cid:/i;
const BASE64_DATA = /^data:[^,]{0,300};\s*base64,/i;
/** A share on another machine is remote too. */
const REMOTE = /^(?:(?:https?|ftp|file):|[/\\]{2})/i;

/** The index of a picture that can be drawn, or why it cannot. */
export type Picture = number | 'remote' | 'missing';

export interface PictureTable {
  add(address: string): Picture;
  result(): Pick<PreparedBody, 'pictures' | 'shownFiles' | 'remotePictures' | 'missingPictures'>;
}

/** By content id, or else by name, as Outlook finds them. */
function enclosedPictures(mail: Part): Map<string, string | undefined> {
  const byName = new Map<string, string | undefined>();
  const byId = new Map<string, string | undefined>();
  for (const { label, preview } of mail.children) {
    if (preview?.kind !== 'picture') continue;
    byName.set(pictureKey(label), preview.base64);
    if (preview.contentId) byId.set(pictureKey(preview.contentId), preview.base64);
  }
  return new Map([...byName, ...byId]);
}

/** The pictures that a mail's body names. Each address counts once. */
export function createPictureTable(mail: Part): PictureTable {
  const enclosed = enclosedPictures(mail);
  const known = new Map<string, Picture>();
  const pictures: Blob[] = [];
  const shownFiles: string[] = [];

  function addRaster(base64 = ''): Picture {
    const raster = toRaster(base64Bytes(base64));
    return raster ? pictures.push(raster) - 1 : 'missing';
  }

  function addEnclosed(key: string): Picture {
    const picture = addRaster(enclosed.get(key));
    if (picture !== 'missing') shownFiles.push(key);
    return picture;
  }

  function addNew(address: string): Picture {
    if (CONTENT_ID.test(address)) return addEnclosed(address.replace(CONTENT_ID, ''));
    if (BASE64_DATA.test(address)) return addRaster(percentDecode(address.replace(BASE64_DATA, '')));
    return REMOTE.test(address) ? 'remote' : 'missing';
  }

  const count = (wanted: Picture) => [...known.values()].filter((picture) => picture === wanted).length;

  return {
    add(written) {
      // One file has many spellings, and must be decoded only once.
      const address = CONTENT_ID.test(written)
        ? `cid:${pictureKey(percentDecode(written.replace(CONTENT_ID, '')))}`
        : written;
      const picture = known.get(address) ?? addNew(address);
      known.set(address, picture);
      return picture;
    },
    result: () => ({
      pictures,
      shownFiles,
      remotePictures: count('remote'),
      missingPictures: count('missing'),
    }),
  };
}
