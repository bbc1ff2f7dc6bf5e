import { LEAST_RAISE_IN_HALF_POINTS, type RunStyle } from './tracked-text.ts';

/** Where the text of a group goes. */
export type Destination = 'text' | 'aside' | 'field' | 'html' | 'picture' | 'object' | 'fonts' | 'skip';

export interface Format extends RunStyle {
  font?: number;
  /** How many characters after a `\u` repeat it for old readers. */
  fallback: number;
}

const meaning = <const T>(meant: T, words: string) =>
  words.split(' ').map((word): [string, T] => [word, meant]);

export const DESTINATIONS = new Map<string, Destination>([
  ...meaning('skip', 'colortbl stylesheet info nonshppict listtext pntext sn sv listtable revtbl filetbl'),
  // These stand in the middle of the body's text, and are no part of it.
  ...meaning('aside', 'footnote annotation shptxt'),
  ...meaning('aside', 'header headerl headerr headerf footer footerl footerr footerf'),
  ...meaning('field', 'fldinst template hlsrc'),
  ['fonttbl', 'fonts'],
  ['htmltag', 'html'],
  ['pict', 'picture'],
  ['objdata', 'object'],
]);

/** Marked as optional with `\*`, yet they hold what the reader sees. */
export const TRANSPARENT = new Set(['shppict', 'shpinst']);

export const CHARACTERS = new Map<string, string>([
  ...meaning('\n', 'par line row page sect column nestrow \n \r'),
  ...meaning('\t', 'tab cell nestcell'),
  ...meaning(' ', '~ chftn chpgn bullet emdash endash emspace enspace qmspace'),
  ...meaning('"', 'lquote rquote ldblquote rdblquote'),
  ['_', '-'],
]);

/** What a control word changes in the format of the letters after it. */
export function formatOf(word: string, number: number): Partial<Format> | undefined {
  switch (word) {
    case 'plain':
      return { deleted: false, inserted: false, raised: false, font: undefined };
    case 'deleted':
      return { deleted: number !== 0 };
    case 'revised':
      return { inserted: number !== 0 };
    case 'mvf':
      return { deleted: true };
    case 'mvt':
      return { inserted: true };
    case 'super':
      return { raised: number !== 0 };
    case 'up':
      return { raised: number >= LEAST_RAISE_IN_HALF_POINTS };
    case 'nosupersub':
    case 'sub':
      return { raised: false };
    case 'f':
      return { font: number };
    case 'uc':
      return { fallback: number };
  }
}
