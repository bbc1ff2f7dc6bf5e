import { type Rule, WEIGHT, type Weight } from '../rule.ts';

const KINDS: { kind: string; ending: RegExp; weight: Weight }[] = [
  {
    kind: 'a program',
    ending: /\.(?:exe|scr|com|pif|cpl|dll|msi|msix|appx|xll|jar|apk)$/,
    weight: WEIGHT.decisive,
  },
  {
    kind: 'a script',
    ending: /\.(?:bat|cmd|jse?|vb[se]|ws[fh]|hta|ps1|reg|chm|msc)$/,
    weight: WEIGHT.strong,
  },
  {
    kind: 'a shortcut',
    ending: /\.(?:lnk|url|scf|iqy|rdp|library-ms|search-ms|appref-ms)$/,
    weight: WEIGHT.decisive,
  },
  { kind: 'a disk image', ending: /\.(?:iso|img|vhdx?|udf|dmg)$/, weight: WEIGHT.decisive },
  { kind: 'a notebook, which can hold programs', ending: /\.one$/, weight: WEIGHT.strong },
];

/** Windows drops these, and invisible characters hide nothing from it. */
const AFTER_ENDING = /\p{Cf}|[\s.]{1,250}$/gu;
const MAX_SIGNS = 5;

/** An attachment, or a file inside one, runs when it is opened. A disk image gets its files past Windows' warning. */
export const runnableFile: Rule<{ name: string; kind: string }> = {
  name: 'runnable-file',
  weight: WEIGHT.decisive,

  find: ({ fileParts }) =>
    fileParts
      .flatMap(({ part, location }) => {
        if (part.kind !== 'file') return [];
        const name = part.label.toLowerCase().replace(AFTER_ENDING, '');
        const known = part.file?.isProgram ? KINDS[0] : KINDS.find(({ ending }) => ending.test(name));
        return known
          ? { evidence: { name: location.name, kind: known.kind }, location, weight: known.weight }
          : [];
      })
      .slice(0, MAX_SIGNS),

  describe: ({ name, kind }, quote) => `The attached ${quote(name)} is ${kind}`,
};
