const LINK = /https?:\/\/[^\s"<>]+/gi;

function percentDecode(text: string): string {
  // Run by run, so that one bad sequence does not cost the whole link. Spaces stay encoded, to keep it in one piece.
  return text.replace(/(?:%(?!20|0[9ad])[\da-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run;
    }
  });
}

/** Outlook Safe Links, Google and other redirectors name the target in a parameter; Proofpoint has two codes of its own. */
function targetsOf(link: string): string[] {
  const targets = [...link.matchAll(/[?&](?:amp;)?(?:url|u|q)=(https?(?::|%3a|-3a)[^&]*)/gi)].map(
    ([, value = '']) =>
      percentDecode(/^https?-/i.test(value) ? value.replaceAll('-', '%').replaceAll('_', '/') : value),
  );
  const enclosed = /^https:\/\/urldefense\.\w+\/v3\/__(.+?)__;/i.exec(link)?.[1];
  return enclosed ? [...targets, enclosed] : targets;
}

/** Puts each wrapped link's target after it. Gateways in a row wrap a link more than once. */
export const unwrapLinks = (text: string, depth = 3): string =>
  text.replace(LINK, (link) =>
    [link, ...targetsOf(link).map((target) => (depth > 1 ? unwrapLinks(target, depth - 1) : target))].join(
      ' ',
    ),
  );
