// All that the page needs only for mail, as one script.

export { triageMails } from '../../../triage/triage-mails.ts';
export { AssessmentDetails } from './assessment-details.tsx';
export { CaseMails } from './case-mails.tsx';
export { NewMail } from './new-mail.tsx';
