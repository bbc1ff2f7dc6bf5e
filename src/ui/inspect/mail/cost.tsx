import { useSignal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import type { Source } from '../../../cases/case.ts';
import type { ActiveCase } from '../../../investigation/active-case.ts';
import { describeVerdictsCost, describingInspectCost } from '../../../investigation/cost.ts';
import { inSlices } from '../../../text/slices.ts';

/** The count reads all the text, so it waits until the list of files has come to rest. */
const DELAY = 300;

/** What Inspect and Get verdicts will cost, if the draft's files have many mails. */
export function InspectCost({ files }: { files: Source[] }) {
  const cost = useSignal<string>();
  useEffect(() => {
    let isWanted = true;
    function* count() {
      const work = describingInspectCost(files);
      for (; isWanted; yield) {
        const step = work.next();
        if (!step.done) continue;
        cost.value = step.value;
        return;
      }
    }
    cost.value = undefined;
    const timer = setTimeout(() => inSlices(count()), DELAY);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [files]);
  return cost.value ? <p class="quiet">{cost.value}</p> : null;
}

/** What Get verdicts will cost, while that is much and some of its values have no verdict yet. */
export function VerdictsCost({ activeCase: { state, view, running } }: { activeCase: ActiveCase }) {
  const { verdicts, coverage } = state.value;
  // A run that has stopped says what is left of it.
  if (running.value.size || coverage.unfinished.verdicts) return null;
  const rows = view.forVerdicts.value;
  const cost = rows.some(({ key }) => !verdicts.has(key)) && describeVerdictsCost(rows.length);
  return cost ? <p class="quiet">{cost}</p> : null;
}
