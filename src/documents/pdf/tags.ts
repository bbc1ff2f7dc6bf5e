import type { PDFPageProxy } from 'unpdf/pdfjs';
import { asList, asObject, asText } from '../../iroh/json.ts';
import type { TextItem } from './layout.ts';

/** Roles that stand within a paragraph (ISO 32000-1, 14.8.4.4), and Chromium's for a run of text. */
const INLINE = /^(?:Span|Link|Quote|Reference|Code|Annot|Em|Strong|NonStruct)$/;

/** The paragraph, list item or cell of each piece of marked content. */
function paragraphsIn(tree: unknown): Map<string | undefined, object> {
  const paragraphs = new Map<string | undefined, object>();
  function visit(child: unknown, parent: object) {
    const node = asObject(child);
    if (node.type === 'content') paragraphs.set(asText(node.id), parent);
    const paragraph = INLINE.test(asText(node.role) ?? '') ? parent : node;
    for (const grandchild of asList(node.children)) visit(grandchild, paragraph);
  }
  visit(tree, {});
  return paragraphs;
}

/** A page's text in drawing order. In a tagged PDF, each piece knows its paragraph. */
export async function taggedText(page: PDFPageProxy): Promise<TextItem[]> {
  const { items } = await page.getTextContent({ includeMarkedContent: true });
  const paragraphs = paragraphsIn(await page.getStructTree().catch(() => null));
  const open: (object | undefined)[] = [];
  return items.flatMap((item) => {
    if ('str' in item) return { ...item, paragraph: open.at(-1) };
    if (item.type === 'endMarkedContent') open.pop();
    else open.push(paragraphs.get(item.id) ?? open.at(-1));
    return [];
  });
}
