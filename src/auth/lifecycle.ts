/** A navigation that has not happened by now was probably stopped. */
const DEPARTURE_TAKES = 10_000;

/**
 * Whether the page may use storage. WebKit suspends a page that it leaves, open transactions and
 * locks included, and the next page of the origin then waits for them for ever.
 */
function watchPage() {
  let stay = new AbortController();
  let returned: Promise<unknown> = Promise.resolve();
  let departingUntil = 0;

  // Absent outside a browser, where there is no page to leave.
  globalThis.addEventListener?.('pagehide', () => {
    if (stay.signal.aborted) return;
    stay.abort();
    returned = new Promise((resolve) => {
      const show = () => {
        stay = new AbortController();
        departingUntil = 0;
        resolve(undefined);
      };
      addEventListener('pageshow', show, { once: true, capture: true });
    });
  });

  return {
    /** What `present` would give, with no wait; nothing while the page is away. */
    presentNow: () => (stay.signal.aborted ? undefined : stay.signal),

    /** Waits while the page is in the back/forward cache. Gives a signal that fires when it is next left. */
    async present(): Promise<AbortSignal> {
      while (stay.signal.aborted) await returned;
      return stay.signal;
    },

    /** Only then does the page start storage work that nobody asked for. */
    inForeground: () =>
      !stay.signal.aborted &&
      globalThis.document?.visibilityState !== 'hidden' &&
      performance.now() >= departingUntil,

    departFor(address: string) {
      departingUntil = performance.now() + DEPARTURE_TAKES;
      location.assign(address);
    },
  };
}

let watched: ReturnType<typeof watchPage> | undefined;

/** Made on first use, so that importing this has no side effect. */
export function lifecycle() {
  watched ??= watchPage();
  return watched;
}
