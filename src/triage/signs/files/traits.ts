import { somePart, type Trait } from '../../../documents/part.ts';
import type { Attachment, Mail } from '../../mails.ts';
import type { Found } from '../rule.ts';

/** Of the attachment or anything inside it. An attached mail has signs of its own. */
export const hasTrait = ({ part }: Attachment, trait: Trait) =>
  !part.mail && somePart(part, ({ traits }) => traits?.includes(trait));

/** The `find` of a rule that looks at each attachment, and whose evidence is its name. */
export const inAttachments =
  (look: (attachment: Attachment, mail: Mail) => boolean) =>
  (mail: Mail): Found<string>[] => {
    const location = mail.attachments.find((attachment) => look(attachment, mail))?.location;
    return location ? [{ evidence: location.name, location }] : [];
  };
