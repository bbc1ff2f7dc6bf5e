import type { ActiveCase } from '../../../investigation/active-case.ts';
import { MailCards } from './mail-cards.tsx';

/** The mails of the case on the page. They list their own links once IROH has failed to give any. */
export function CaseMails({ activeCase }: { activeCase: ActiveCase }) {
  const state = activeCase.state.value;
  if (!state.mails.length) return null;
  const listsContents = !state.inspected.ever.length && !activeCase.running.value.has('inspect');
  return <MailCards state={state} listsContents={listsContents} />;
}
