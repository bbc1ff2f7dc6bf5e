import { useLayoutEffect } from 'preact/hooks';

/** For an effect that measures or scrolls. Run right after drawing, it would add the page's layout to that task. */
export function useBeforePaint(effect: () => void, inputs: unknown[]) {
  useLayoutEffect(() => {
    const frame = requestAnimationFrame(effect);
    return () => cancelAnimationFrame(frame);
  }, inputs);
}
