import { hasMail } from '../../../documents/part.ts';
import type { InvestigationDeps } from '../../../investigation/deps.ts';
import { NO_MAILS } from '../../../triage/triage.ts';
import { lazy, loadCode } from '../../shared/lazy.tsx';

const importMailCode = () => import('./loaded.ts');

/** Any file may hold a mail, so this is fetched while one is read. If that fails, using it says so. */
export const preloadMailCode = () => importMailCode().catch(() => {});

export const triage: InvestigationDeps['triage'] = async (input, ownDomains) => {
  if (!input.documents.some(({ part }) => hasMail(part))) return NO_MAILS;
  return (await loadCode(importMailCode())).triageMails(input, ownDomains);
};

export const MailCards = lazy(async () => (await loadCode(importMailCode())).MailCards);
