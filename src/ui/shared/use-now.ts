import { useEffect, useState } from 'preact/hooks';

/** The time, with the component drawn again every so many milliseconds. */
export function useNow(every: number, clock = Date.now): number {
  const [, setTicks] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setTicks((ticks) => ticks + 1), every);
    return () => clearInterval(timer);
  }, [every]);
  return clock();
}
