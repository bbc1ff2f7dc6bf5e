import type { BinaryKind } from './formats.ts';
import type { FileFacts } from './part.ts';

type Kind = BinaryKind | 'a web page';

const OFFICE: Kind[] = ['a zip archive', 'an Outlook or old Office file'];

/** What an ending or a media type promises, and the bytes that keep that promise. */
const PROMISES: { label: RegExp; claims: string; keptBy: Kind[] }[] = [
  {
    label: /\.(?:jpe?g|png|gif|bmp|webp|tiff?|heic)$|^image\/(?!svg)/i,
    claims: 'a picture',
    keptBy: ['a picture'],
  },
  { label: /\.pdf$|^application\/pdf$/i, claims: 'a PDF', keptBy: ['a PDF'] },
  { label: /\.(?:docx|xlsx|pptx|od[tsp])$/i, claims: 'an Office file', keptBy: OFFICE },
  // Many programs export RTF or HTML under these endings, and Office opens both.
  {
    label: /\.(?:doc|xls|ppt|rtf)$/i,
    claims: 'an Office file',
    keptBy: [...OFFICE, 'an RTF document', 'a web page'],
  },
  { label: /\.zip$/i, claims: 'a zip archive', keptBy: ['a zip archive'] },
  { label: /\.(?:rar|7z|t?gz|tar)$/i, claims: 'an archive', keptBy: ['an archive', 'a zip archive'] },
  { label: /\.(?:txt|csv|log|ics|eml)$/i, claims: 'text', keptBy: ['a web page'] },
  { label: /\.(?:html?|svg)$/i, claims: 'a web page', keptBy: ['a web page'] },
  { label: /\.(?:mp[34]|m4a|wav|mov)$/i, claims: 'a recording', keptBy: [] },
];

/** Room for blank lines and an XML declaration before a page's first tag. */
const HEAD_LENGTH = 1024;
const WEB_PAGE =
  /^\s*(?:<\?xml[^>]*>\s*)?<(?:!doctype (?:html|svg)|html|head|body|script|svg|form|meta|iframe)\b/i;

const promiseOf = (nameOrType: string) => PROMISES.find(({ label }) => label.test(nameOrType));

/** Bytes of no known kind contradict nothing. */
export function contradictionIn(
  { name, type = '' }: { name: string; type?: string },
  binaryKind: BinaryKind | undefined,
  text = '',
): FileFacts['contradiction'] {
  const kind = WEB_PAGE.test(text.slice(0, HEAD_LENGTH)) ? 'a web page' : binaryKind;
  // Mail programs guess media types carelessly, so a name that says something counts for more.
  const promise = promiseOf(name) ?? promiseOf(type);
  if (!kind || !promise || promise.keptBy.includes(kind)) return undefined;
  return { claims: promise.claims, is: kind };
}
