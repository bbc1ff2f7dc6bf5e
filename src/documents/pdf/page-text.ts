import { OPS, type PDFPageProxy } from 'unpdf/pdfjs';
import { asList, asObject, asText } from '../../iroh/json.ts';
import { withDrawnGlyphs } from './glyphs.ts';
import { toLines } from './layout.ts';
import type { Line } from './line.ts';
import { type MendedPage, mendPages } from './mend.ts';
import type { Operations } from './pictures.ts';
import { taggedText } from './tags.ts';

export interface PageText {
  lines: Line[];
  links: string[];
  comments: string[];
}

function drawnText({ fnArray, argsArray }: Operations): string {
  let text = '';
  for (const [index, code] of fnArray.entries()) {
    if (code !== OPS.showText) continue;
    for (const glyph of asList(argsArray[index][0])) text += asText(asObject(glyph).unicode) ?? '';
  }
  return text;
}

export async function readPageText(
  page: PDFPageProxy,
  operations: Operations,
  annotations: Record<string, unknown>[],
): Promise<PageText> {
  return {
    lines: toLines(withDrawnGlyphs(await taggedText(page), drawnText(operations))),
    links: annotations.flatMap(({ unsafeUrl, url }) => asText(unsafeUrl ?? url)?.trim() ?? []),
    comments: annotations.flatMap(
      ({ contentsObj, fieldValue }) => asText(fieldValue ?? asObject(contentsObj).str) ?? [],
    ),
  };
}

/** Takes all pages at once, since a value may run over a page's end, or stand whole on a later one. */
export function textOfPages(pages: PageText[]): MendedPage[] {
  const mended = mendPages(
    pages.map(({ lines }) => lines),
    pages.flatMap(({ links }) => links),
  );
  return mended.map(({ passages, cutsOffHash }, index) => {
    const { links = [], comments = [] } = pages[index] ?? {};
    const annotated = new Set([...links.map((link) => link.replace(/^mailto:/i, '')), ...comments]);
    return { passages: [...passages, { text: [...annotated].join('\n') }], cutsOffHash };
  });
}
