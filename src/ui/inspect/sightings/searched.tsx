import './searched.css';
import type { Reach } from '../../../cases/report/reach.ts';
import type { ActiveCase } from '../../../investigation/active-case.ts';
import { oldestAnswerIn } from '../../../observables/module-answers.ts';
import type { Observed } from '../../../observables/sightings/observed.ts';
import type { Asset } from '../../../observables/sightings/summary.ts';
import { countLabel, describeCaps } from '../../../observables/sightings/words.ts';
import { counted, inFigures, listed } from '../../../observables/words.ts';
import type { Corpus } from '../../../text/corpus.ts';
import { revealed } from '../../../text/reveal.ts';
import { Alert } from '../../shared/alert.tsx';
import { Button } from '../../shared/button.tsx';
import { ExternalLink } from '../../shared/external-link.tsx';
import { Age } from '../results/age.tsx';
import { describeProblems } from '../results/problems.ts';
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
    moreAssets.length > 0 && `${inFigures(moreAssets.length)} more reached`,
    moreAsked.length > 0 && `${inFigures(moreAsked.length)} more asked about`,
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
  activeCase: ActiveCase;
  reach: Reach;
  /** IROH's clock. */
  now(): number;
}

/** What is missing. While a plan is unfinished, its own status has the way on. */
function Gaps({ activeCase, reach, now }: Props) {
  const { sightings, unfinished } = activeCase.state.value.coverage;
  const missing = [...sightings.unchecked, ...sightings.partial];
  const mayRetry = missing.length > 0 && sightings.wasAsked && !unfinished.sightings;
  const retry = mayRetry && <Button onClick={() => activeCase.ask('sightings', missing)}>Retry</Button>;
  const problems = describeProblems(sightings.failures);
  return (
    <>
      {reach.gaps.length > 0 && (
        <div class="row">
          <p class="gaps">{reach.gaps.join(' ')}</p>
          {!problems && retry}
        </div>
      )}
      <Alert error={problems && `Sightings may be missing, since modules failed or warned. ${problems}.`}>
        {retry}
      </Alert>
      {reach.earlier && (
        <p>
          <Age
            label={`The sightings by ${reach.earlier.modules} are from an earlier search,`}
            since={reach.earlier.answeredAt}
            now={now}
          />
        </p>
      )}
    </>
  );
}

export function Searched({ activeCase, reach, now }: Props) {
  const { observations, input, coverage } = activeCase.state.value;
  const { assets, outside } = reach;
  const { hashes } = input.corpus;
  const observed = [...observations.values()];
  const caps = describeCaps(observed, revealed);
  const isRunning = activeCase.running.value.has('sightings');
  const isUnfinished = isRunning || !!coverage.unfinished.sightings;
  return (
    <>
      {(assets.length > 0 || !isRunning) && (
        <p class="reach">
          <b>{reach.headline}</b> {reach.detail}
        </p>
      )}
      {!isRunning && <Gaps activeCase={activeCase} reach={reach} now={now} />}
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
      <div class={isUnfinished ? 'stack unfinished' : undefined}>
        <TaskStatus
          activeCase={activeCase}
          question="sightings"
          label="Finding sightings"
          done={`Asked about ${counted(observed.length, 'observable')}.`}
        >
          <Age label="Checked" since={oldestAnswerIn(observations)} now={now} />
        </TaskStatus>
      </div>
      {isUnfinished && observed.length > 0 && <p class="quiet">Answered so far:</p>}
      <AskedList observed={observed.slice(0, MAX_ASKED)} />
      <Rest assets={assets} hashes={hashes} observed={observed} />
    </>
  );
}
