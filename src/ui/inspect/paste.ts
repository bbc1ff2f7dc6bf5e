const HREF = /<a\s[^<>]{0,2000}?\bhref="(?:mailto:|(?=h..ps?:))([^"]+)"/gi;

/** The links behind the text that was copied from a page. A browser writes this HTML itself, so its form is known. */
export function hiddenLinks(html: string, text: string): string[] {
  const links = [...html.matchAll(HREF)].map(([, link = '']) => link.replaceAll('&amp;', '&'));
  const words = new Set(text.split(/\s+/));
  return [...new Set(links)].filter((link) => !words.has(link) && !words.has(link.replace(/\/$/, '')));
}
