import './sightings.css';
import { useMemo } from 'preact/hooks';
import type { Task } from '../../../investigation/task.ts';
import { failuresIn, type Observations, type Observed } from '../../../observables/sightings/observed.ts';
import { type Asset, summarizeSightings } from '../../../observables/sightings/summary.ts';
import {
  countLabel,
  describeCaps,
  describeOutcomes,
  describeReach,
  NONE_REPORTED,
  NOT_PROOF,
} from '../../../observables/sightings/words.ts';
import { counted, describeProblems, listed } from '../../../observables/words.ts';
import type { Corpus } from '../../../text/corpus.ts';
import { revealed } from '../../../text/reveal.ts';
import { Alert } from '../../shared/alert.tsx';
import { ExternalLink } from '../../shared/external-link.tsx';
import { Age } from '../results/age.tsx';
import { TaskStatus } from '../results/task-status.tsx';
import { AssetItem } from './asset-item.tsx';
import { Timeline } from './timeline.tsx';

/** The rest are folded away, so that the table stays in reach. */
const MAX_ASSETS = 6;
const MAX_ASKED = 12;

interface Reached {
  assets: Asset[];
  /** Of the input's files, which go by their names. */
  hashes: Corpus['hashes'];
}

const AssetList = ({ assets, hashes, label }: Reached & { label: string }) =>
  assets.length > 0 && (
    <ul class="plain assets" aria-label={label}>
      {assets.map((asset, index) => (
        <AssetItem key={index} asset={asset} hashes={hashes} />
      ))}
    </ul>
  );

const AskedList = ({ observed }: { observed: Observed[] }) =>
  observed.length > 0 && (
    <ul class="plain asked" aria-label="Asked about">
      {observed.map(({ observable }, index) => (
        <li key={index}>
          <code>{revealed(observable.value)}</code>{' '}
        </li>
      ))}
    </ul>
  );

/** All that is folded away stands behind one control. */
function Rest({ assets, hashes, observed }: Reached & { observed: Observed[] }) {
  const moreAssets = assets.slice(MAX_ASSETS);
  const moreAsked = observed.slice(MAX_ASKED);
  const links = assets.flatMap(({ name, tallies }) =>
    tallies.flatMap(({ sourceUri, module }) =>
      sourceUri ? { sourceUri, label: `${name} in ${module}` } : [],
    ),
  );
  const contents = [
    moreAssets.length > 0 && `${moreAssets.length.toLocaleString('en')} more reached`,
    moreAsked.length > 0 && `${moreAsked.length.toLocaleString('en')} more asked about`,
    links.length > 0 && counted(links.length, 'console link'),
  ].filter(Boolean);
  if (!contents.length) return null;
  return (
    <details>
      <summary>{contents.join(', ')}</summary>
      <div class="stack">
        <AssetList assets={moreAssets} hashes={hashes} label="More in the organization" />
        <AskedList observed={moreAsked} />
        <div>
          {links.map(({ sourceUri, label }, index) => (
            <p key={index}>
              {revealed(label)}: <ExternalLink href={sourceUri}>{new URL(sourceUri).host}</ExternalLink>{' '}
            </p>
          ))}
        </div>
      </div>
    </details>
  );
}

interface Props {
  task?: Task;
  observations: Observations;
  hashes: Corpus['hashes'];
  now(): number;
}

export function Sightings({ task, observations, hashes, now }: Props) {
  const observed = [...observations.values()];
  const { assets, outside } = useMemo(() => summarizeSightings(observed), [observations]);
  const problems = describeProblems(failuresIn(observed));
  const caps = describeCaps(observed, revealed);
  const oldest = observed.reduce((time, { checkedAt }) => Math.min(time, checkedAt), Infinity);
  const isRunning = task?.progress.value.phase === 'running';
  const isDone = !task || task.progress.value.phase === 'done';
  return (
    <>
      {assets.length > 0 && (
        <p>
          <b>{describeReach(assets)}</b> {describeOutcomes(assets)}
        </p>
      )}
      {!assets.length && observed.length > 0 && !isRunning && (
        <p>
          <b>{NONE_REPORTED}</b> {NOT_PROOF}
        </p>
      )}
      <Alert
        error={
          problems &&
          `Sightings may be missing, since modules failed or warned. ${problems}. Find sightings again later.`
        }
      />
      <Timeline assets={assets} />
      <AssetList assets={assets.slice(0, MAX_ASSETS)} hashes={hashes} label="In the organization" />
      {outside.length > 0 && (
        <p class="quiet">
          Outside the organization:{' '}
          {listed(
            outside.map((tally) => `${revealed(tally.module)}: ${countLabel(tally)}`),
            outside.length,
          )}
          .
        </p>
      )}
      {caps && <p class="quiet">{caps}</p>}
      <div class={isDone ? undefined : 'stack unfinished'}>
        <TaskStatus
          task={task}
          label="Finding sightings"
          done={`Asked about ${counted(observed.length, 'observable')}.`}
        >
          <Age label="Checked" since={oldest} now={now} />
        </TaskStatus>
      </div>
      <AskedList observed={observed.slice(0, MAX_ASKED)} />
      <Rest assets={assets} hashes={hashes} observed={observed} />
    </>
  );
}
