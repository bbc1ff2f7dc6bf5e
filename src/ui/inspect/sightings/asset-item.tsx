import type { Asset } from '../../../observables/sightings/summary.ts';
import type { Tally } from '../../../observables/sightings/tally.ts';
import { countLabel } from '../../../observables/sightings/words.ts';
import { formatUtc } from '../../../observables/times.ts';
import { listed } from '../../../observables/words.ts';
import { type Corpus, fileNameOf } from '../../../text/corpus.ts';
import { revealed } from '../../../text/reveal.ts';

function Seen({ tally, hashes }: { tally: Tally; hashes: Corpus['hashes'] }) {
  const { observable, happened, module, sensors, first, last } = tally;
  const at = sensors.length ? ` at ${listed(sensors, 2)}` : '';
  const when = first === last ? formatUtc(first) : `${formatUtc(first)} to ${formatUtc(last)}`;
  return (
    <li>
      {happened.map((words) => (
        <div key={words}>{revealed(words)} </div>
      ))}
      <code>{fileNameOf(hashes, observable.value) ?? revealed(observable.value)}</code>{' '}
      <small class="quiet">{revealed(`${countLabel(tally)} by ${module}${at}, ${when}`)} </small>
    </li>
  );
}

export const AssetItem = ({
  asset: { name, details, tallies },
  hashes,
}: {
  asset: Asset;
  hashes: Corpus['hashes'];
}) => (
  <li>
    <b>{revealed(name)}</b> <span class="quiet">{revealed(listed(details))}</span>{' '}
    <ul class="plain">
      {tallies.map((tally, index) => (
        <Seen key={index} tally={tally} hashes={hashes} />
      ))}
    </ul>
  </li>
);
