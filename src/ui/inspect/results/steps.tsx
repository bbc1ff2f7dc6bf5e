import type { Step } from '../../../investigation/steps.ts';
import { howToGetScope } from '../../../iroh/errors.ts';
import { useAction } from '../../shared/action.ts';
import { Button } from '../../shared/button.tsx';
import { Outcome } from './outcome.tsx';

interface Props {
  next?: Step;
  /** Without rows there is nothing to ask the modules about, but a mail has its summary. */
  hasRows: boolean;
  /** Absent for a step that the token's scopes do not allow. If one gives a string, that is shown. */
  steps: Record<Step, (() => unknown) | undefined>;
}

/** They keep their places, so that none moves away under the pointer. */
export function Steps({ next, hasRows, steps }: Props) {
  const action = useAction();
  const off = [!steps['Get verdicts'] && 'Verdicts', !steps['Find sightings'] && 'Sightings'].find(Boolean);
  return (
    <>
      {Object.entries(steps).map(([label, work]) => (
        <Button
          key={label}
          class={label === next ? 'primary' : undefined}
          disabled={!work || (!hasRows && label !== 'Copy summary')}
          onClick={() => work && action.run(work)}
        >
          {label}
        </Button>
      ))}
      <Outcome {...action.state.value} />
      {off && (
        <p class="quiet">
          {off} are off. {howToGetScope('enrich:read')}
        </p>
      )}
    </>
  );
}
