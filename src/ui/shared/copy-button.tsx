import { useAction } from './action.ts';
import { Alert } from './alert.tsx';
import { Button } from './button.tsx';
import { copy } from './clipboard.ts';

export function CopyButton({ label, text }: { label: string; text: string }) {
  const action = useAction();
  const { result, error } = action.state.value;
  return (
    <div class="row">
      <Button onClick={() => action.run(() => copy(text))}>{label}</Button>
      <span class="quiet" role="status">
        {result}
      </span>
      <Alert error={error} />
    </div>
  );
}
