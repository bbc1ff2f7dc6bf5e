import { revealed } from '../text/reveal.ts';
import type { MailInDocument } from './mails.ts';

/** `content` is the body and every file. `ids` are the headers that hold messages' ids. */
export type Section = 'content' | 'subject' | 'ids' | 'route' | 'header';

export interface Whereabouts {
  /** The mail's number among a run's. */
  mail: number;
  section: Section;
}

const SEPARATOR = ' › ';

const HEADERS: [RegExp, Section][] = [
  [/^subject$/i, 'subject'],
  [/message-?id$|^references$|^in-reply-to$|^content-id$/i, 'ids'],
  [/^(?:x-)?received$/i, 'route'],
  [/^(?!body$)[\w-]+$/, 'header'],
];

/** Gives the function that tells in which mail a row's place is, and where in it. Nothing for a place in no mail. */
export function createSections(mails: MailInDocument[]) {
  const numbers = new Map(mails.map(({ place }, number) => [place, number]));
  const fileNames = mails.map(
    ({ attachments, pictures = [] }) =>
      new Set([...attachments, ...pictures].map(({ name }) => revealed(name))),
  );

  function sectionOf(label: string, mail: number): Section | undefined {
    if (fileNames[mail]?.has(label)) return 'content';
    // A note stands beside a pasted mail.
    if (label === 'note') return undefined;
    return HEADERS.find(([name]) => name.test(label))?.[1] ?? 'content';
  }

  function find(place: string): Whereabouts | undefined {
    // The hash of a mail's own file tells nothing about it.
    if (numbers.has(place)) return undefined;
    for (let end = place.lastIndexOf(SEPARATOR); end > 0; end = place.lastIndexOf(SEPARATOR, end - 1)) {
      const mail = numbers.get(place.slice(0, end));
      if (mail === undefined) continue;
      const section = sectionOf(place.slice(end + SEPARATOR.length), mail);
      return section && { mail, section };
    }
    return undefined;
  }

  const found = new Map<string, Whereabouts | undefined>();
  return (place: string) => {
    if (!found.has(place)) found.set(place, find(place));
    return found.get(place);
  };
}
