import { bodyOf, headerOf, type Mail } from '../../mails.ts';
import { sendersOf } from '../../senders.ts';
import { type Rule, WEIGHT } from '../rule.ts';

const LATIN = String.raw`\p{Script=Latin}`;
const FOREIGN = String.raw`[\p{Script=Cyrillic}\p{Script=Greek}\p{Script=Armenian}\p{Script=Cherokee}\p{Script=Lisu}]`;
/** A soft hyphen is honest, and so is a joiner between pictographs. */
const INVISIBLE = String.raw`(?!\u00ad)\p{Default_Ignorable_Code_Point}`;

const DISGUISES = {
  'mathematical symbols for letters': /[\u{1d400}-\u{1d7cb}]{3}/u,
  'letters of another alphabet': new RegExp(
    `${LATIN}${FOREIGN}{1,3}${LATIN}|(?<!\\p{L})(?![μΩΔ])${FOREIGN}${LATIN}{3}`,
    'u',
  ),
  'invisible characters inside': new RegExp(`(?:${LATIN}{1,9}(?:${INVISIBLE}){1,9}){2}${LATIN}`, 'u'),
  'marks under its letters': /(?:[a-z][\u0316-\u0362\u0730-\u074a]{1,9}){2}/i,
};

/** Each disguise needs more than Latin letters, dashes and quotes. */
const BEYOND_LATIN = /[\u0300-\u200f\u2028-\uffff]/;

type Disguise = keyof typeof DISGUISES;

const MAX_TEXT = 2000;
const AROUND = 15;

function disguiseIn(text: string): { disguise: Disguise; word: string } | undefined {
  if (!BEYOND_LATIN.test(text)) return undefined;
  for (const disguise of Object.keys(DISGUISES) as Disguise[]) {
    const at = text.search(DISGUISES[disguise]);
    if (at < 0) continue;
    const before = /\S*$/.exec(text.slice(Math.max(0, at - AROUND), at))?.[0] ?? '';
    const after = [...(text.slice(at, at + 4 * AROUND).split(/\s/)[0] ?? '')].slice(0, AROUND).join('');
    return { disguise, word: before + after };
  }
  return undefined;
}

const placesIn = (mail: Mail) => [
  ...sendersOf(mail).map(({ name, location }) => ({
    place: 'name',
    text: name,
    location,
    weight: WEIGHT.strong,
  })),
  { place: 'subject', text: mail.subject, location: headerOf(mail, 'Subject'), weight: WEIGHT.strong },
  // Newsletters set a heading in such letters, for looks.
  { place: 'text', text: mail.content?.shownText, location: bodyOf(mail), weight: WEIGHT.moderate },
];

/** Words are spelled so that a reader sees them and a filter does not. */
export const disguisedLetters: Rule<{ place: string; disguise: Disguise; word: string }> = {
  name: 'disguised-letters',
  weight: WEIGHT.strong,

  find(mail) {
    for (const { place, text = '', ...where } of placesIn(mail)) {
      const found = disguiseIn(text.slice(0, MAX_TEXT));
      if (found) return [{ evidence: { place, ...found }, ...where }];
    }
    return [];
  },

  describe: ({ place, disguise, word }, quote) =>
    `In the ${place}, “${quote(word)}” is written with ${disguise}`,
};
