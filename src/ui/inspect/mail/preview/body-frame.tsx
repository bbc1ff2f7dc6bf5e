import { useSignal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import type { PreparedBody } from '../../../../documents/preview/prepared.ts';
import { EMPTY_DOCUMENT, fillDocument, fitFrame } from './frame-document.ts';
import { watchLinks } from './pointed-link.ts';
import { usePictureUrls } from './use-picture-urls.ts';

/** Gives the function that stops it. */
function keepFitted(frame: HTMLIFrameElement, document: Document): () => void {
  let width = frame.offsetWidth;
  const observer = new ResizeObserver(() => {
    if (frame.offsetWidth === width) return;
    width = frame.offsetWidth;
    // Changing the size inside the callback would be reported as a loop.
    requestAnimationFrame(() => fitFrame(frame));
  });
  observer.observe(frame);
  fitFrame(frame);
  Promise.allSettled([...document.images].map((image) => image.decode())).then(() => fitFrame(frame));
  return () => observer.disconnect();
}

export function BodyFrame({ body }: { body: PreparedBody }) {
  const pictureUrls = usePictureUrls(body.pictures);
  // A frame that is moved in the page loads again, and is then empty.
  const loaded = useSignal<{ frame: HTMLIFrameElement }>();
  const pointed = useSignal(-1);

  useEffect(() => {
    const frame = loaded.value?.frame;
    const document = frame?.contentDocument;
    // Until then the frame has a blank document, without the policy.
    if (!frame || document?.URL !== 'about:srcdoc') return;
    fillDocument(document, body, pictureUrls);
    const stopFitting = keepFitted(frame, document);
    const stopWatching = watchLinks(document, (index) => {
      pointed.value = index;
    });
    return () => {
      stopFitting();
      stopWatching();
    };
  }, [loaded.value, body]);

  const link = body.links[pointed.value];
  return (
    <div class="mail-frame">
      {/* The same origin lets the app fill the frame. It must never get allow-scripts as well. */}
      <iframe
        title="The mail as its reader saw it"
        sandbox="allow-same-origin"
        srcdoc={EMPTY_DOCUMENT}
        onLoad={({ currentTarget }) => {
          loaded.value = { frame: currentTarget };
        }}
      />
      {body.links.length > 0 && (
        <p role="status">
          {link ? (
            <>
              Leads to <code>{link.target}</code>
            </>
          ) : (
            <span class="quiet">Point at a link, tap it or tab to it, to see where it leads.</span>
          )}
        </p>
      )}
    </div>
  );
}
