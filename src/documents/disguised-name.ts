/** The endings of files that run, mount or open in a browser. */
const RUNS =
  'exe|scr|com|pif|bat|cmd|jse?|vb[se]|wsf|hta|lnk|ps1|msi|jar|dll|cpl|iso|img|vhdx?|html?|svg|url|one|chm';
const LOOKS_HARMLESS = 'pdf|docx?|xlsx?|pptx?|rtf|txt|csv|jpe?g|png|gif|mp[34]|wav|zip';
/** Spaces between the two push the real one out of sight. Windows drops spaces and dots after it. */
const DOUBLE_ENDING = new RegExp(String.raw`\.(${LOOKS_HARMLESS})[\s_.]{0,250}\.(${RUNS})[\s.]{0,9}$`, 'i');
const ENDING = /\.\w+$/;
const DIRECTION_MARK = /\p{Bidi_Control}/u;
const INVISIBLE = /\p{Cf}/gu;

/** How a file's name hides its type, if it does. */
export function disguiseOf(name: string): string | undefined {
  if (DIRECTION_MARK.test(name)) {
    const ending = ENDING.exec(name.replace(INVISIBLE, ''))?.[0] ?? 'no type';
    return `it has a right-to-left mark, and ends in ${ending}`;
  }
  const [, shown, real] = DOUBLE_ENDING.exec(name) ?? [];
  return real && `it looks like .${shown}, and is .${real}`;
}
