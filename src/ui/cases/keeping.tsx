import { useSignal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { formatSize } from '../../observables/words.ts';
import { useAction } from '../shared/action.ts';
import { Alert } from '../shared/alert.tsx';
import type { UserData } from '../signed-in.ts';

/** Of what the browser allows this site. */
const NEARLY_FULL = 0.8;

const KEPT =
  'They stay in this browser, sealed, after sign-out and the idle limit, for your next sign-in here. Each expires after 30 days.';
const NOT_KEPT =
  'They are sealed in this browser, and are erased at sign-out and at the idle limit, or after 30 days at the latest.';
const NO_USER_ID = ' IROH has not said who you are, so they cannot be kept.';

function StorageWarning({ user }: { user: UserData }) {
  const estimate = useSignal<StorageEstimate>();
  useEffect(() => {
    navigator.storage?.estimate().then(
      (latest) => {
        estimate.value = latest;
      },
      () => {},
    );
  }, []);
  const { usage = 0, quota = Infinity } = estimate.value ?? {};
  const isNearlyFull = usage > quota * NEARLY_FULL;
  if (!isNearlyFull && !user.workspace.loaded.value?.investigation.isStorageShort.value) return null;
  return (
    <p class="note warning">
      This browser’s storage is running short
      {isNearlyFull && `: ${formatSize(usage)} of ${formatSize(quota)} are used`}. When it is full, the
      previews and attachments of the oldest cases are dropped, and never a decision or a note. Delete cases
      to make room.
    </p>
  );
}

/** Whether the cases outlast a sign-out. */
export function Keeping({ user }: { user: UserData }) {
  const { history, keepsCases } = user;
  const action = useAction();
  /** What the user has just chosen, until storage has it. */
  const choice = useSignal<boolean>();

  function choose(isKept: boolean) {
    choice.value = isKept;
    action.run(async () => {
      try {
        await history.setKept(isKept);
        user.announce();
      } finally {
        await user.readAgain();
        if (choice.value === isKept) choice.value = undefined;
      }
    });
  }

  return (
    <>
      <div class="row keeping">
        <label class="check">
          <input
            type="checkbox"
            checked={choice.value ?? !!keepsCases.value}
            disabled={!history.canBeKept || keepsCases.value === undefined}
            aria-describedby="keeping"
            onChange={({ currentTarget }) => choose(currentTarget.checked)}
          />
          Keep cases after sign-out
        </label>
        <p class="quiet" id="keeping">
          {keepsCases.value !== undefined && (keepsCases.value ? KEPT : NOT_KEPT)}
          {!history.canBeKept && NO_USER_ID}
        </p>
      </div>
      <Alert error={action.state.value.error} />
      <StorageWarning user={user} />
    </>
  );
}
