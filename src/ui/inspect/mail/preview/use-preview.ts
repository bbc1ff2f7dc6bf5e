import { useSignal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { previewInWorker } from '../../../../documents/preview/in-worker.ts';
import type { PreviewAnswer, PreviewRequest } from '../../../../documents/preview/request.ts';

export const CODE_MISSING = 'The preview could not be loaded. Check your network, or reload the page.';

/** The worker's answer, or nothing while it works. `request` must keep its identity between renders. */
export function usePreview(request: PreviewRequest): PreviewAnswer | undefined {
  const latest = useSignal<{ request: PreviewRequest; answer: PreviewAnswer }>();
  useEffect(() => {
    const cancel = new AbortController();
    previewInWorker(request, cancel.signal).then((answer) => {
      if (!cancel.signal.aborted) latest.value = { request, answer };
    });
    return () => cancel.abort();
  }, [request]);
  // A card can be given another mail, and must not show the last one's meanwhile.
  return latest.value?.request === request ? latest.value.answer : undefined;
}
