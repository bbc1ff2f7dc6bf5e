import { type Rule, WEIGHT, type Weight } from '../rule.ts';

const KINDS: { kind: string; ending: RegExp; weight: Weight }[] = [
  { kind: 'a program', ending: /\.(?:exe|scr|pif|cpl|dll|xll|jar)$/, weight: WEIGHT.decisive },
  {
    kind: 'an installer',
    ending: /\.(?:msi|msix|appx|appinstaller|application|apk)$/,
    weight: WEIGHT.decisive,
  },
  {
    kind: 'a shortcut',
    ending: /\.(?:lnk|url|scf|rdp|library-ms|search-ms|appref-ms)$/,
    weight: WEIGHT.decisive,
  },
  { kind: 'a disk image', ending: /\.(?:iso|img|vhdx?|udf|dmg)$/, weight: WEIGHT.decisive },
  { kind: 'a script', ending: /\.(?:jse|vb[se]|ws[fh]|hta)$/, weight: WEIGHT.decisive },
  // Developers and administrators do send these.
  { kind: 'a script', ending: /\.(?:js|bat|cmd|ps1)$/, weight: WEIGHT.strong },
  {
    kind: 'of a type that can run commands',
    ending: /\.(?:one|chm|reg|msc|iqy|slk)$/,
    weight: WEIGHT.strong,
  },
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
