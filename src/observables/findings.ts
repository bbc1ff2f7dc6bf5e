import type { Observable } from '../iroh/inspect.ts';
import { type Corpus, rangeAt } from '../text/corpus.ts';
import { PERCENT_ESCAPE } from '../text/grammar.ts';
import type { Location } from '../text/location.ts';
import type { Remark } from '../text/passage.ts';
import type { Work } from '../text/slices.ts';
import { isCutOff } from '../text/split.ts';
import { keyOf } from './keys.ts';
import { createLocator } from './locate.ts';
import type { Role, Sharing } from './roles.ts';

/** A row of the table: a value, and where it stands. It is uncertain only if every appearance is. */
export interface Finding extends Observable, Remark {
  key: string;
  /** Where it first appears in the text; the end of its piece if IROH rewrote it. */
  offset: number;
  /** False for a value that IROH rewrote, and for a file's hash. */
  located: boolean;
  /** Every part that it appears in. */
  locations: Location[];
  /** Absent for a value that is in no mail. */
  role?: Role;
  /** Absent unless it is in a mail, and has to do with a host that everyone shares. */
  shared?: Sharing;
  /** A mail's reader found it, and IROH did not. */
  isFromFacts?: boolean;
}

/** Proofpoint writes the % as *. That also marks bold text, so only its escapes of /, = and @ count. */
const STARTS_AS_ESCAPE = /^(?:%[\da-f]{2}|\*(?:2F|3D|40))/i;
/** A letter, a digit, a dot or a hyphen, as an escape: the name goes on. */
const ESCAPED_NAME_CHARACTER = /^%(?:2[de]|3\d|[46][1-9a-f]|[57][\da])/i;

/** `%2Flogin.example.net` is no host. The decoded text stands beside the link, and gives the right one. */
function cutsAnEscape(text: string, start: number, { type, value }: Observable): boolean {
  if (type === 'url') return false;
  const end = start + value.length;
  const beginsInside = STARTS_AS_ESCAPE.test(text.charAt(start - 1) + value);
  const goesOnEscaped = ESCAPED_NAME_CHARACTER.test(text.slice(end, end + 3));
  const isEscapedMail =
    type === 'email' && PERCENT_ESCAPE.test(value) && /[?&=/]/.test(text.charAt(start - 1));
  return beginsInside || goesOnEscaped || isEscapedMail;
}

function merged(one: Finding, other: Finding): Finding {
  // Two spellings of one host are found at the same offsets. The tie goes to lower case, whichever came first.
  const isOtherFirst = other.offset === one.offset ? other.value > one.value : other.offset < one.offset;
  const [first, second] = isOtherFirst ? [other, one] : [one, other];
  const { offset, located } = first.located || !second.located || first.locations.length ? first : second;
  return {
    ...first,
    offset,
    located,
    locations: [...new Set([...first.locations, ...second.locations])],
    uncertainty: second.uncertainty && first.uncertainty,
    note: first.note ?? second.note,
  };
}

/** Merges IROH's replies for a text's pieces, in whatever order they come. */
export interface Findings {
  /** Takes what IROH found in the piece from `start` to `end`. */
  adding(start: number, end: number, observables: Observable[]): Work;
  inOrder(): Finding[];
}

export function createFindings({ text, spans, marks, hashes }: Corpus): Findings {
  const found = new Map<string, Finding>();

  function record(finding: Finding) {
    const known = found.get(finding.key);
    found.set(finding.key, known ? merged(known, finding) : finding);
  }

  function remarkAt(offset: number): Remark {
    const mark = rangeAt(marks, offset);
    return mark && offset < mark.end ? mark : {};
  }

  function describe(observable: Observable, offsets: number[]): Omit<Finding, 'offset' | 'located'> {
    const remarks = offsets.map(remarkAt);
    return {
      type: observable.type,
      value: observable.value,
      key: keyOf(observable),
      locations: [...new Set(offsets.flatMap((offset) => rangeAt(spans, offset)?.location ?? []))],
      uncertainty: remarks.every(({ uncertainty }) => uncertainty) ? remarks[0]?.uncertainty : undefined,
      note: remarks.find(({ note }) => note)?.note,
    };
  }

  for (const { sha256, start, location } of hashes) {
    const hash = describe({ type: 'sha256', value: sha256 }, []);
    record({
      ...hash,
      offset: start - 0.5,
      located: false,
      locations: [location],
      note: 'The file’s own hash',
    });
  }

  return {
    *adding(start, end, observables) {
      const locate = yield* createLocator(text.slice(start, end));
      const isOnePart = rangeAt(spans, start) === rangeAt(spans, end - 1);
      for (const { type, value } of observables) {
        yield;
        if (isCutOff(text, end, value)) continue;
        const observable = { type, value };
        const appearances = locate(value).map((offset) => start + offset);
        const offsets = appearances.filter((offset) => !cutsAnEscape(text, offset, observable));
        const [offset] = offsets;
        if (offset !== undefined) record({ ...describe(observable, offsets), offset, located: true });
        else if (!appearances.length) {
          const { locations } = describe(observable, isOnePart ? [start] : []);
          record({ ...describe(observable, []), locations, offset: end - 1, located: false });
        }
      }
    },
    inOrder: () => [...found.values()].sort((a, b) => a.offset - b.offset || b.value.length - a.value.length),
  };
}
