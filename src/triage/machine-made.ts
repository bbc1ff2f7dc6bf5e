/** Pairs and triples that are one sound, and so count as one consonant. */
const ONE_SOUND = /t?sch|[cpstgw]h|ck|ng|tz|[csr]z|st|([^aeiou])\1/g;
const CONSONANT_RUN = /[^aeiouy]+/g;
/** Pairs that the languages written in Latin letters hardly have. */
const RARE_PAIR =
  /q[^uia]|[bfgjkvwz]q|[bcfghjkmpqvwz]x|x[gjkqvz]|[cfgpvwx]z|[cfhqvwxz]j|j[bcfghqvwz]|v[bfhkmpw]|[fw]v/g;
const LETTERS_THEN_DIGITS = /[a-z]\d+(?=[a-z])/gi;
const LOWER_THEN_UPPER = /[a-z][A-Z]/g;
const SHORTEST = 5;

const count = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;

/** Abbreviations and compounds have one of these marks too, but seldom both. */
function isUnpronounceable(letters: string): boolean {
  const runs = letters.replace(ONE_SOUND, 'k').match(CONSONANT_RUN) ?? [];
  const longestRun = Math.max(0, ...runs.map(({ length }) => length));
  return longestRun + 2 * count(letters, RARE_PAIR) >= 7;
}

function isRandom(word: string): boolean {
  if (count(word, LETTERS_THEN_DIGITS) >= 2) return true;
  // `CamelCase` has a capital for each word, and words are longer than this.
  const capitals = count(word, LOWER_THEN_UPPER);
  if (capitals >= 2 && word.length < capitals * 4.5) return true;
  return (word.match(/[A-Z]*[a-z]*/g) ?? []).some((letters) => isUnpronounceable(letters.toLowerCase()));
}

/** The first word in a name or an address that no person would choose, such as `xkjuua7q` or `mZHeqW`. */
export const randomWordIn = (text: string) =>
  text.split(/[^a-z\d]+/i).find((word) => word.length >= SHORTEST && isRandom(word));
