// All that the page needs only for mail, as one script.

export { triageMails } from '../../../triage/triage-mails.ts';
export { MailCards } from './mail-cards.tsx';
