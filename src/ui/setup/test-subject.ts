import { bearerFetch, grantOf } from '../../auth/authorized-fetch.ts';
import type { Session } from '../../auth/session.ts';
import type { Subject } from '../../connections/self-test/probe.ts';
import { decodeClaims } from '../../iroh/claims.ts';
import type { Send } from '../../iroh/transport.ts';
import { PIECE_BYTES } from '../../text/split.ts';

/** Hands the self-test a session, in a way that keeps its tokens from it. It serves only the user who is signed in now. */
export function subjectOf(session: Session, send: Send, pageOrigin: string): Subject {
  const { irohUrl } = session.connection;
  const grant = session.peekGrant();
  const currentOwner = () => {
    const state = session.state.peek();
    return state.status === 'signed-in' ? state.owner : undefined;
  };
  const owner = currentOwner();
  const currentGrant = () =>
    grantOf({ revision: '', owner: currentOwner(), grant: session.peekGrant() }, owner);
  return {
    irohUrl,
    send,
    isCrossOrigin: irohUrl !== pageOrigin,
    scopes: grant?.scopes ?? [],
    namedByBasic: !!grant?.endpoint.basic,
    pieceBytes: PIECE_BYTES,
    fetch: async (path, options) => bearerFetch(send, irohUrl, currentGrant().accessToken)(path, options),
    async refresh() {
      const before = currentGrant();
      if (!before.refreshToken) return undefined;
      const { start = 0, length = Infinity } = before.refreshLife ?? {};
      await session.tryRefresh();
      const after = currentGrant();
      return {
        rotated: after.refreshToken !== before.refreshToken,
        dueToRotate: Date.now() - start >= length / 2,
        seconds: after.accessLife.length && after.accessLife.length / 1000,
        isJwt: !!decodeClaims(after.accessToken),
      };
    },
  };
}
