import { encodingOfCodePage } from '../text-files/decode.ts';

const WESTERN = { charset: 0, codePage: 1252 };

/** The code page of each `\fcharset`. Any other means the document's own. */
const CODE_PAGES = new Map([
  [WESTERN.charset, WESTERN.codePage],
  [128, 932], // Japanese
  [129, 949], // Korean
  [134, 936], // simplified Chinese
  [136, 950], // traditional Chinese
  [161, 1253], // Greek
  [162, 1254], // Turkish
  [163, 1258], // Vietnamese
  [177, 1255], // Hebrew
  [178, 1256], // Arabic
  [186, 1257], // Baltic
  [204, 1251], // Cyrillic
  [222, 874], // Thai
  [238, 1250], // Central European
]);

/** In RTF, the font says which letter a byte is. In a mail's HTML, the document's code page counts for Western fonts too. */
export function createFonts(isHtml: boolean) {
  const codePages = new Map<number, number | undefined>();
  const decoders = new Map<string, TextDecoder>();
  let documentCodePage = WESTERN.codePage;
  let defaultFont = 0;
  return {
    /** `defined` is the font whose entry in the font table the word stands in. */
    control(word: string, number: number, defined?: number) {
      if (word === 'ansicpg') documentCodePage = number;
      if (word === 'deff') defaultFont = number;
      if (defined === undefined) return;
      const followsDocument = isHtml && number === WESTERN.charset;
      if (word === 'fcharset' && !followsDocument) codePages.set(defined, CODE_PAGES.get(number));
      if (word === 'cpg') codePages.set(defined, number);
    },
    decode(bytes: Uint8Array, font = defaultFont): string {
      const encoding = encodingOfCodePage(codePages.get(font) ?? documentCodePage);
      const decoder = decoders.get(encoding) ?? new TextDecoder(encoding);
      decoders.set(encoding, decoder);
      // The two bytes of a letter can come in two tokens.
      return decoder.decode(bytes, { stream: true });
    },
  };
}
