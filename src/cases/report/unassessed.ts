import { inReadingOrder, type LocatedPart } from '../../documents/locations.ts';
import { isMailFile } from '../../documents/mail-files.ts';
import { hasMail } from '../../documents/part.ts';
import type { Location } from '../../text/location.ts';
import type { CaseInput } from '../input.ts';

/** A file inside another is only expected to be a mail if its name says so. */
function mailless(document: LocatedPart): LocatedPart[] {
  // Mails that were left out are counted as that.
  if (!hasMail(document.part)) return document.part.leftOut?.mails ? [] : [document];
  return inReadingOrder(document.children).filter(
    ({ part, location }) =>
      location.kind === 'file' && !location.mailId && isMailFile(part.label) && !hasMail(part),
  );
}

/** The files that were read, and in which no mail was found. The text box is no file. */
export function filesWithoutMail({ sources, documents }: CaseInput): Location[] {
  const read = documents.filter((_, index) => sources[index]?.document && !sources[index].typed);
  return read.flatMap(mailless).map(({ location }) => location);
}
