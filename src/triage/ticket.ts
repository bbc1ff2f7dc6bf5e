import { describeFile } from '../observables/words.ts';
import { assessmentNotes } from './assessment-notes.ts';
import { describeOwnAssessment } from './assessment-words.ts';
import { describeMail, type Line, notesOn } from './describe.ts';
import { describeRelays } from './route.ts';
import { isWeak } from './signs/rule.ts';
import { describeSign } from './signs/signs.ts';
import type { Triage } from './triage.ts';

function factLine({ label, text, checks, flag, remark, target }: Line): string {
  const said = [text, checks?.map((check) => check.text).join(', '), flag, remark, target].filter(Boolean);
  const sentences = said.map((one, index) => (index < said.length - 1 ? one?.replace(/\.$/, '') : one));
  return `${label}: ${sentences.join('. ')}`;
}

export const describeForTicket: Triage['describeForTicket'] = (one, quote, verdictOfFile) => {
  const { mail, signs } = one;
  const attachments = mail.attachments.map((file) => {
    const facts = [file.isProgram && 'a program', describeFile(file, quote), verdictOfFile(file.sha256)];
    return `Attachment ${quote(file.location.name)}: ${facts.filter(Boolean).join(', ')}`;
  });
  const leftOut = mail.relaysLeftOut ?? 0;
  return [
    ...(mail.isWrapper ? [] : [`Assessment: ${describeOwnAssessment(one)}`]),
    ...assessmentNotes(one, quote),
    ...notesOn(mail, quote),
    ...(mail.subject ? [`Subject: ${quote(mail.subject)}`] : []),
    ...signs.map((sign) => `${isWeak(sign) ? 'Weak' : 'Warning'} sign: ${describeSign(sign, quote)}`),
    ...describeMail(mail, quote).map(factLine),
    ...attachments,
    ...mail.pictures.map((file) => `Shown in the text: ${quote(file.name)}, ${describeFile(file, quote)}`),
    ...describeRelays(mail, quote).map((relay, index) =>
      factLine({ label: `Relay ${leftOut + index + 1}`, ...relay }),
    ),
  ];
};
