import { useEffect, useMemo } from 'preact/hooks';

/** Addresses that last as long as the pictures are shown. `pictures` must keep its identity between renders. */
export function usePictureUrls(pictures: Blob[]): string[] {
  const urls = useMemo(() => pictures.map((picture) => URL.createObjectURL(picture)), [pictures]);
  useEffect(
    () => () => {
      for (const url of urls) URL.revokeObjectURL(url);
    },
    [urls],
  );
  return urls;
}
