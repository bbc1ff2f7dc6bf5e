import './sightings.css';
import { useMemo } from 'preact/hooks';
import type { Task } from '../../../investigation/task.ts';
import {
  type Asset,
  CAP_NOTE,
  countLabel,
  NOT_PROOF,
  type Observations,
  summarizeSightings,
  type Tally,
} from '../../../observables/sightings/summary.ts';
import { counted, describeProblems, formatUtc, listed } from '../../../observables/words.ts';
import { Alert } from '../../shared/alert.tsx';
import { ExternalLink } from '../../shared/external-link.tsx';
import { Age } from '../results/age.tsx';
import { TaskStatus } from '../results/task-status.tsx';
import { Timeline } from './timeline.tsx';

const NOUNS = { machine: 'machine', account: 'account', address: 'unnamed device', unnamed: 'unnamed place' };

function describeAssets(assets: Asset[]): string {
  const counts = Object.entries(NOUNS).map(
    ([kind, noun]) => [assets.filter((asset) => asset.kind === kind).length, noun] as const,
  );
  const present = counts.filter(([count]) => count).map(([count, noun]) => counted(count, noun));
  return `Seen on ${new Intl.ListFormat('en').format(present)} in the organization.`;
}

const Seen = ({ tally }: { tally: Tally }) => (
  <li>
    <code>
      {tally.observable.type} {tally.observable.value}
    </code>
    <small>
      {tally.titles.length > 0 && `${listed(tally.titles, 3)} · `}
      {countLabel(tally)} by {tally.module}{' '}
      {tally.sourceUri && <ExternalLink href={tally.sourceUri}>{new URL(tally.sourceUri).host}</ExternalLink>}
    </small>
    <small class="quiet">
      {tally.first === tally.last ? (
        formatUtc(tally.first)
      ) : (
        <>
          First {formatUtc(tally.first)} <br />
          Last {formatUtc(tally.last)}
        </>
      )}
    </small>
  </li>
);

const AssetItem = ({ asset: { name, details, tallies } }: { asset: Asset }) => (
  <li>
    <b>{name}</b> <span class="quiet">{listed(details)}</span>
    <ul class="plain">
      {tallies.map((tally, index) => (
        <Seen key={index} tally={tally} />
      ))}
    </ul>
  </li>
);

interface Props {
  task?: Task;
  observations: Observations;
  now(): number;
}

export function Sightings({ task, observations, now }: Props) {
  const observed = [...observations.values()];
  const { assets, outside } = useMemo(() => summarizeSightings(observed), [observations]);
  const problems = describeProblems(observed.flatMap(({ problems }) => problems));
  const oldest = observed.reduce((time, { checkedAt }) => Math.min(time, checkedAt), Infinity);
  const isRunning = task?.progress.value.phase === 'running';
  return (
    <>
      {assets.length > 0 && (
        <p>
          <b>{describeAssets(assets)}</b>
        </p>
      )}
      {!assets.length && observed.length > 0 && !isRunning && (
        <p>
          <b>No sightings reported in the organization.</b> {NOT_PROOF}
        </p>
      )}
      <TaskStatus
        task={task}
        label="Finding sightings"
        done={`Asked about ${counted(observed.length, 'observable')}.`}
      >
        <Age label="Checked" since={oldest} now={now} />
      </TaskStatus>
      <Alert
        error={
          problems &&
          `Sightings may be missing, since modules failed or warned. ${problems}. Find sightings again later.`
        }
      />
      <Timeline assets={assets} />
      {assets.length > 0 && (
        <ul class="plain assets" aria-label="In the organization">
          {assets.map((asset, index) => (
            <AssetItem key={index} asset={asset} />
          ))}
        </ul>
      )}
      {outside.length > 0 && (
        <div>
          <h3>Outside the organization</h3>
          <ul class="plain quiet">
            {outside.map((tally) => (
              <li key={tally.module}>
                {tally.module}: {countLabel(tally)}{' '}
              </li>
            ))}
          </ul>
        </div>
      )}
      {observed.some(({ cappedModules }) => cappedModules.length) && <p class="quiet">{CAP_NOTE}</p>}
    </>
  );
}
