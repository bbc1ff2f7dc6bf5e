import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { answer, rewrite, TOKEN, WHOAMI } from '../../support/faults.ts';
import { call, HOUR, MINUTE, sentTokens, signedIn, statusOf } from '../../support/session.ts';
import { pass, useSimulatedTime } from '../../support/tabs.ts';

useSimulatedTime();

describe('time', () => {
  test('an idle app makes no request', async () => {
    const { iroh } = await signedIn();
    const before = iroh.requests.length;
    await pass(24 * HOUR);
    expect(iroh.requests).toHaveLength(before);
  });

  test.each([0, -5 * HOUR])(
    'idle tabs renew a limited refresh token, with the clock moved by %i ms',
    async (shift) => {
      const { iroh, tab, openTab, setClock } = await signedIn({ refreshSeconds: 7200, graceSeconds: 0 });
      await openTab();
      setClock(shift);
      await pass(HOUR);
      expect(iroh.refreshes()).toHaveLength(0);
      await pass(3 * HOUR);
      expect(new Set(sentTokens(iroh)).size).toBe(3);
      expect(iroh.refreshes()).toHaveLength(3);
      expect(await call(tab)).toHaveProperty('user');
    },
  );

  test('it is renewed on opening too', async () => {
    const { iroh, tab, openTab } = await signedIn({ refreshSeconds: 7200 });
    tab.close();
    await pass(90 * MINUTE);
    await openTab();
    await pass(1000);
    expect(iroh.state.replaced.size).toBe(1);
  });

  test('a closed session renews nothing until it is reopened', async () => {
    const { iroh, tab } = await signedIn({ refreshSeconds: 7200 });
    tab.close();
    await pass(90 * MINUTE);
    expect(iroh.refreshes()).toHaveLength(0);
    tab.reopen();
    await pass(1000);
    expect(iroh.refreshes()).toHaveLength(1);
  });

  test('a renewal that fails is tried again', async () => {
    const { iroh, tab } = await signedIn({ refreshSeconds: 7200 });
    iroh.fault(TOKEN, answer(503), 8);
    await pass(2.1 * HOUR);
    expect(await call(tab)).toHaveProperty('user');
  });

  test('a server that never rotates causes no loop', async () => {
    const { iroh } = await signedIn({ refreshSeconds: 7200, graceSeconds: Infinity });
    iroh.fault(
      TOKEN,
      rewrite((reply) => ({ ...reply, refresh_token: undefined })),
    );
    await pass(5 * HOUR);
    expect(iroh.refreshes()).toHaveLength(2);
  });

  test.each([
    [60, 7 * HOUR],
    [60, -7 * HOUR],
    [30 * 86_400, 7 * HOUR],
    [30 * 86_400, -7 * HOUR],
  ])(
    'a token of %i s with IROH’s clock %i ms off is refreshed only at its end',
    async (accessSeconds, clockShift) => {
      const { iroh, tab } = await signedIn({ accessSeconds, clockShift });
      // As when a laptop sleeps: the clock moves, and no timer runs.
      const sleep = (share) => vi.setSystemTime(Date.now() + accessSeconds * 1000 * share);
      sleep(0.85);
      await call(tab);
      expect(iroh.refreshes()).toHaveLength(0);
      sleep(0.15);
      await call(tab);
      await call(tab);
      expect([iroh.refreshes().length, iroh.sent(WHOAMI).length]).toEqual([1, 3]);
    },
  );

  test.each([
    [-5 * HOUR, 0],
    [5 * HOUR, 1],
  ])('moving the clock by %i ms costs %i refreshes', async (shift, refreshes) => {
    const { iroh, tab, setClock } = await signedIn({ refreshSeconds: 7200 });
    setClock(shift);
    await call(tab);
    await pass(5 * MINUTE);
    await call(tab);
    expect(iroh.refreshes()).toHaveLength(refreshes);
  });

  test('an unremembered session ends 30 minutes after its last use in any tab; renewal is no use', async () => {
    const { tab, openTab } = await signedIn({ refreshSeconds: 900 }, false);
    const other = await openTab();
    await pass(20 * MINUTE);
    await other.touch();
    await pass(29 * MINUTE);
    expect(statusOf(tab)).toBe('signed-in');
    await pass(2 * MINUTE);
    expect([statusOf(tab), statusOf(other)]).toEqual(['idle', 'idle']);
  });

  test('a hidden page holds its renewal back, but not until the token is lost', async () => {
    const { iroh, tab } = await signedIn({ refreshSeconds: 6000 });
    vi.stubGlobal('document', { visibilityState: 'hidden' });
    onTestFinished(() => vi.unstubAllGlobals());
    await pass(70 * MINUTE);
    expect(iroh.refreshes()).toHaveLength(0);
    await pass(60 * MINUTE);
    expect(await call(tab)).toHaveProperty('user');
  });

  test('waking up does not revive it', async () => {
    const { tab } = await signedIn({}, false);
    vi.setSystemTime(Date.now() + 31 * MINUTE);
    await tab.touch();
    expect(statusOf(tab)).toBe('idle');
  });
});
