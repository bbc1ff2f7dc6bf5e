import { signal } from '@preact/signals';
import type { Session } from '../../auth/session.ts';
import { requestWithdrawal } from '../../auth/withdrawal.ts';
import { messageOf } from '../../investigation/action.ts';
import { IrohError, isFailure } from '../../iroh/errors.ts';
import type { Send } from '../../iroh/transport.ts';
import { notice } from '../shared/notice.ts';
import { page } from '../shared/router.ts';
import { deviceStorage } from '../shared/web-storage.ts';
import { WITHDRAWN, warningKey } from '../signed-out/sign-out-notes.ts';

export const NOT_CONFIRMED = 'The withdrawal of access was not confirmed, so the grant may still stand.';

/** For when the user is not on the Session page, and may be signed out. */
const NOT_CONFIRMED_ELSEWHERE = `${NOT_CONFIRMED} To be sure, withdraw it in XDR, or again on the Session page while signed in.`;

const ALREADY_GONE =
  'This session’s grant is already gone: IROH has revoked its token, which cannot be renewed. You are signed out. If you have authorized this client again since, on any device, sign in and withdraw that too.';

const refusal = (status: number) =>
  `You are signed out here, but IROH refused to withdraw access (HTTP ${status}), so the grant still stands. Withdraw it in XDR, or ask your administrator to.`;

/** A failed write's own message says to check before repeating it, but a withdrawal is safe to repeat. */
function causeOf(error: unknown): string {
  if (!isFailure(error, 'unavailable')) return messageOf(error);
  const { status } = error.details;
  return status
    ? `IROH is not available (HTTP ${status}).`
    : 'IROH could not be reached, or did not answer in time. Check your network.';
}

export interface WithdrawalDeps {
  session: Session;
  sessionId: string;
  send: Send;
  signOut(): Promise<void>;
}

interface Attempt {
  sessionId: string;
  busy?: boolean;
  /** Why it was not confirmed. */
  cause?: string;
}

/** This tab's last attempt. It outlives the Session page, which the user may leave while it runs. */
export const lastAttempt = signal<Attempt>();

export const attemptIn = (sessionId: string) =>
  lastAttempt.value?.sessionId === sessionId ? lastAttempt.value : undefined;

/** Withdraws access, and signs out only once the outcome is known. */
export async function withdraw({ session, sessionId, send, signOut }: WithdrawalDeps) {
  const earlier = attemptIn(sessionId);
  if (earlier?.busy) return;
  const key = warningKey(session.connection);
  // Stored first: a tab that is reloaded or closed never learns the outcome.
  deviceStorage.set(key, NOT_CONFIRMED_ELSEWHERE);
  lastAttempt.value = { sessionId, busy: true, cause: earlier?.cause };
  const result = await requestWithdrawal(session, send);
  const state = session.state.value;

  if (result.outcome === 'unconfirmed') {
    const isSignedIn = state.status === 'signed-in';
    lastAttempt.value = isSignedIn ? { sessionId, cause: causeOf(result.error) } : undefined;
    // The signed-out page, which then takes the Session page's place, shows the stored warning.
    const isOnScreen = page.value === 'Session' && (isSignedIn || !!deviceStorage.get(key));
    if (!isOnScreen) notice.value = new IrohError('rejected', NOT_CONFIRMED_ELSEWHERE);
    return;
  }

  const warning = result.outcome === 'refused' ? refusal(result.status) : undefined;
  const anotherUserIsIn = state.status === 'signed-in' && state.owner !== sessionId;
  // Before the sign-out, which is when other tabs look.
  deviceStorage.set(key, anotherUserIsIn ? undefined : warning);
  if (result.outcome === 'withdrawn') deviceStorage.set(WITHDRAWN, sessionId);
  if (!anotherUserIsIn) await signOut();
  lastAttempt.value = undefined;
  if (warning) notice.value = new IrohError('rejected', warning);
  else
    notice.value = result.outcome === 'withdrawn' ? 'Access was withdrawn, on every device.' : ALREADY_GONE;
}
