import type { Mailbox } from '../../documents/mail-facts.ts';
import { asCsvCell, asCsvFile } from '../../observables/export/spreadsheet.ts';
import { groupBy } from '../../observables/groups.ts';
import { isBad } from '../../observables/verdicts.ts';
import { counted } from '../../observables/words.ts';
import type { Location } from '../../text/location.ts';
import { revealed } from '../../text/reveal.ts';
import { createAudienceOf } from '../../triage/campaign/audience.ts';
import { campaignsOf } from '../../triage/campaigns.ts';
import { createContents } from '../../triage/contents.ts';
import { isOurForward, type Mail } from '../../triage/mails.ts';
import { withoutWrappers } from '../../triage/ranking.ts';
import { describeSign } from '../../triage/signs/signs.ts';
import type { RankedMail } from '../../triage/triage.ts';
import { describeMailbox } from '../../triage/words.ts';
import type { CoveredCase } from '../coverage.ts';
import { describeUnread, type Unread } from '../input.ts';
import { filesWithoutMail } from './unassessed.ts';

const COLUMNS = [
  'file',
  'from',
  'subject',
  'assessment',
  'signs',
  'notes',
  'not_read',
  'verdict',
  'date',
  'to',
  'reply_to',
  'message_id',
  'origin',
  'reported_by',
  'links',
  'attachments',
  'sha256',
  'resolution',
  'campaign',
] as const;

type Row = Partial<Record<(typeof COLUMNS)[number], string>>;

export interface MailsExport {
  content: string;
  /** The words that say what it holds. */
  report: string;
}

/** Excel breaks a cell of over 32,767 characters into new rows. */
const MAX_CELL_LENGTH = 15_000;

const NO_MAIL = 'No mail was found in it.';

const joined = (items: string[]) => items.join(' | ');

const mailboxes = (list: Mailbox[] = []) => joined(list.map(describeMailbox));

function asCell(text = ''): string {
  const shown = revealed(text);
  return asCsvCell(shown.length > MAX_CELL_LENGTH ? `${shown.slice(0, MAX_CELL_LENGTH)}… (cut)` : shown);
}

/** A colleague who forwards a mail inline is its reporter, and the headers are theirs. */
function headerCells(mail: Mail): Row {
  const { from, quotedSenders = [], subject } = mail;
  if (isOurForward(mail)) return { subject, from: mailboxes(quotedSenders.slice(0, 1)) };
  return {
    subject,
    from: mailboxes(from),
    date: mail.date,
    to: mailboxes(mail.to),
    reply_to: mailboxes(mail.replyTo),
    message_id: mail.messageId,
    origin: mail.relays.find(({ role }) => role === 'origin')?.address,
  };
}

/** Of the mail that a part is in, or that it is. */
const mailIdOf = ({ mailId, partId }: Location) => mailId ?? partId;

/** A row for each file that no mail's row accounts for. It is no mail, so it has no assessment. */
function unassessedRows({ input }: CoveredCase, outsideMails: Unread[]): Row[] {
  const withoutMail = filesWithoutMail(input).map((location) => ({ location, reason: NO_MAIL }));
  return groupBy([...outsideMails, ...withoutMail], ({ location }) => location.partId).map((same) => ({
    file: same[0]?.location.path,
    not_read: joined(same.map(({ reason }) => reason)),
  }));
}

/** A row for each mail, the worst first, then one for each file that gave none. RFC 4180, with Excel's byte-order mark. */
export function exportMails(state: CoveredCase, resolutionOf?: (mailId: string) => string): MailsExport {
  const { input, triage } = state;
  const mails = withoutWrappers(triage.rank(state));
  const audienceOf = createAudienceOf(triage.mails.map(({ mail }) => mail));
  const campaignOf = new Map(
    campaignsOf(triage).flatMap(({ number, mails }) => mails.map((one) => [one.number, String(number)])),
  );
  const contentsOf = createContents(input.documents);
  const unreadIn = new Map(mails.map(({ mail }): [string, Unread[]] => [mail.location.partId, []]));
  const outsideMails: Unread[] = [];
  for (const unread of input.unread) (unreadIn.get(mailIdOf(unread.location)) ?? outsideMails).push(unread);

  function rowOf(one: RankedMail): Row {
    const { mail, assessment, signs, verdict, partial } = one;
    return {
      ...headerCells(mail),
      reported_by: mailboxes(audienceOf(mail).reporters),
      file: mail.location.path,
      assessment,
      signs: joined(signs.map((sign) => describeSign(sign, revealed))),
      notes: joined(triage.notesOn(one, revealed)),
      not_read: joined((unreadIn.get(mail.location.partId) ?? []).map(describeUnread)),
      verdict: partial && !isBad(verdict) ? `${verdict} (partial)` : verdict,
      links: joined(contentsOf(mail).links.map(({ url }) => url)),
      attachments: joined(mail.attachments.map(({ location }) => location.name)),
      sha256: joined(mail.attachments.map(({ sha256 }) => sha256)),
      resolution: resolutionOf?.(mail.location.partId),
      campaign: campaignOf.get(one.number),
    };
  }

  const unassessed = unassessedRows(state, outsideMails);
  const lines = [...mails.map(rowOf), ...unassessed].map((row) =>
    COLUMNS.map((column) => asCell(row[column])).join(','),
  );
  const more = unassessed.length
    ? `, and ${counted(unassessed.length, 'row')} for what was not assessed`
    : '';
  return {
    content: asCsvFile([COLUMNS.join(','), ...lines]),
    report: `Exported ${counted(mails.length, 'mail')}${more}.`,
  };
}
