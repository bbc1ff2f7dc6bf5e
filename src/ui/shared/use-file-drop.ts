import { useSignal } from '@preact/signals';
import { useEffect } from 'preact/hooks';

/** Files may be dropped anywhere on the page; a near miss would otherwise make the browser leave it. */
export function useFileDrop(open: (files: File[]) => void) {
  const dropping = useSignal(false);
  useEffect(() => {
    const listening = new AbortController();
    function handle(event: DragEvent) {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      dropping.value = event.type === 'dragover';
      if (event.type === 'drop') open([...event.dataTransfer.files]);
    }
    for (const type of ['dragover', 'dragleave', 'drop'] as const)
      addEventListener(type, handle, { signal: listening.signal });
    return () => listening.abort();
  }, [open]);
  return dropping.value;
}
