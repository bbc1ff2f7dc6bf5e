const HASH_LENGTHS = [32, 40, 64];

/** Hardly any URL ends in one of these signs. */
const isBrokenUrl = (word: string) => /:\]?\/\//.test(word) && /[-?&_]$/.test(word);

/** Two whole hashes stay apart, and so do a hash and a short number after it. */
function isBrokenHash(head: string, tail: string): boolean {
  const isHash = (word: string) => HASH_LENGTHS.includes(word.length);
  if (!isHash(head + tail) || isHash(tail) || head.length < 16) return false;
  return /^[\da-f]+$/i.test(head + tail) && (!isHash(head) || tail.length > 8);
}

/** A page breaks long values at its margin. They are joined only where the break is plain to see. */
export function joinWrappedLines(text: string): string {
  let lastWord = '';
  let inUrl = false;
  const lines = text.split('\n').map((line, index) => {
    const words = line.trim().split(/\s/);
    const [firstWord = ''] = words;
    const joins = !!firstWord && (inUrl || isBrokenHash(lastWord, firstWord));
    lastWord = words.at(-1) ?? '';
    // A URL may run over several lines, and only its first has the scheme.
    inUrl = isBrokenUrl(joins && inUrl && words.length === 1 ? `://${lastWord}` : lastWord);
    return (joins || index === 0 ? '' : '\n') + line.trim();
  });
  return lines.join('');
}
