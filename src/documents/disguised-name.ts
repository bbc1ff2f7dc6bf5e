const RUNS =
  'exe|scr|com|pif|bat|cmd|jse?|vb[se]|wsf|hta|lnk|ps1|msi|jar|dll|cpl|iso|img|vhdx?|html?|svg|url|one|chm';
const LOOKS_HARMLESS = 'pdf|docx?|xlsx?|pptx?|rtf|txt|csv|jpe?g|png|gif|mp[34]|wav|zip';
const DOUBLE_ENDING = new RegExp(String.raw`\.(${LOOKS_HARMLESS})[\s_.]{0,250}\.(${RUNS})[\s.]{0,9}$`, 'i');

/** How a file's name hides its type, if it does. */
export function disguiseOf(name: string): string | undefined {
  if (/\p{Bidi_Control}/u.test(name)) {
    const ending = /\.\w+$/.exec(name.replace(/\p{Cf}/gu, ''))?.[0] ?? 'no type';
    return `it has a right-to-left mark, and ends in ${ending}`;
  }
  const [, shown, real] = DOUBLE_ENDING.exec(name) ?? [];
  return real && `it looks like .${shown}, and is .${real}`;
}
