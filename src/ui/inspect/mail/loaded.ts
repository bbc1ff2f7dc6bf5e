// All that is needed only for mail, as one script. Read a mail is in it too: as a script of its own, it would make
// the bundler split off a helper, which every first result would then have to fetch.

export { catalogOf } from '../../../cases/catalog.ts';
export { mailSections } from '../../../cases/report/mail-sections.ts';
export { seenBeforeOf } from '../../../cases/seen-before.ts';
export { triaging } from '../../../triage/triage-mails.ts';
export { ReadPage } from '../../read/read-page.tsx';
export { AssessmentDetails } from './assessment-details.tsx';
export { CaseMails } from './case-mails.tsx';
export { InspectCost, VerdictsCost } from './cost.tsx';
export { describeEarlier, EarlierCases } from './earlier-cases.tsx';
export { NewMail } from './new-mail.tsx';
export { CaseQueue } from './queue/case-queue.tsx';
