import { hasMail } from '../../../documents/part.ts';
import type { InvestigationDeps } from '../../../investigation/deps.ts';
import { inSlices } from '../../../text/slices.ts';
import { NO_MAILS } from '../../../triage/triage.ts';
import { loadCode } from '../../shared/lazy.tsx';

const importMailCode = () => import('./loaded.ts');

/** It is there before any case with a mail is, since such a case needs its triage. */
export let mailCode: typeof import('./loaded.ts') | undefined;

/** Any file may hold a mail, so this is fetched while one is read. If that fails, using it says so. */
export const preloadMailCode = () => importMailCode().catch(() => undefined);

export async function loadMailCode() {
  mailCode = await importMailCode();
  return mailCode;
}

export const triage: InvestigationDeps['triage'] = async (input, ownDomains) => {
  if (!input.documents.some(({ part }) => hasMail(part))) return NO_MAILS;
  const { triaging } = await loadCode(loadMailCode());
  return inSlices(triaging(input, ownDomains));
};
