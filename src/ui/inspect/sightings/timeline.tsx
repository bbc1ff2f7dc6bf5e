import type { Asset } from '../../../observables/sightings/summary.ts';
import { formatUtc } from '../../../observables/times.ts';

const MAX_LANES = 6;
const LANE_HEIGHT = 26;

/** A lane for each of the latest assets, and a dot for each time that something was seen there. */
export function Timeline({ assets }: { assets: Asset[] }) {
  const lanes = assets
    .map(({ name, tallies }) => ({ name, times: tallies.flatMap(({ times }) => times) }))
    .filter(({ times }) => times.length)
    .slice(0, MAX_LANES);
  const all = lanes.flatMap(({ times }) => times).sort((a, b) => a - b);
  const [first, last] = [all[0], all.at(-1)];
  if (first === undefined || last === undefined) return null;
  const percentAt = (time: number) =>
    first === last ? 50 : Math.round(2 + ((time - first) / (last - first)) * 96);
  return (
    <figure class="when">
      <svg
        role="img"
        aria-label={`Timeline of sightings, from ${formatUtc(first)} to ${formatUtc(last)}`}
        height={lanes.length * LANE_HEIGHT}
      >
        {lanes.map(({ name, times }, index) => {
          const y = (index + 1) * LANE_HEIGHT - 7;
          return (
            <g key={index}>
              <text y={y - 8}>{`${name.slice(0, 40)}:`}</text>
              <line x2="100%" y1={y} y2={y} />
              {[...new Set(times.map(percentAt))].map((percent) => (
                <circle key={percent} cx={`${percent}%`} cy={y} r="4" />
              ))}
            </g>
          );
        })}
      </svg>
      <figcaption>
        <span>{formatUtc(first)}</span>
        <span>{formatUtc(last)}</span>
      </figcaption>
    </figure>
  );
}
