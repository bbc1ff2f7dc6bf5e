/** In milliseconds. WebKit calls no listener in a frame that may not run scripts, so the frame is polled. */
const POLL_EVERY = 100;

/** Reports the index of each link that gets the pointer, a tap or the focus. Gives the function that stops it. */
export function watchLinks(document: Document, onLink: (index: number) => void): () => void {
  const lastSeen = new Map<string, HTMLElement | undefined>();
  const timer = setInterval(() => {
    for (const state of [':hover', ':focus']) {
      // The innermost counts, as for a link inside a form.
      const link = [...document.querySelectorAll<HTMLElement>(`[data-link]${state}`)].at(-1);
      if (link && link !== lastSeen.get(state)) onLink(Number(link.dataset.link));
      lastSeen.set(state, link);
    }
  }, POLL_EVERY);
  return () => clearInterval(timer);
}
