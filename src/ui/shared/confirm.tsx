import { useSignal } from '@preact/signals';
import { useEffect, useId, useRef } from 'preact/hooks';
import { Button } from './button.tsx';
import './confirm.css';

interface Props {
  label: string;
  /** For screen readers, where several buttons have one label. */
  name?: string;
  question: string;
  answer: string;
  onConfirm(): void;
}

/** A button for something that cannot be undone: it asks first. The dialog keeps and returns the focus. */
export function ConfirmButton({ label, name, question, answer, onConfirm }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const asking = useSignal(false);
  const id = useId();
  const setAsking = (value: boolean) => () => {
    asking.value = value;
  };
  useEffect(() => dialog.current?.showModal(), [asking.value]);
  const close = () => dialog.current?.close();
  return (
    <>
      <Button class="danger" aria-label={name} onClick={setAsking(true)}>
        {label}
      </Button>
      {asking.value && (
        <dialog ref={dialog} aria-labelledby={id} onClose={setAsking(false)}>
          <p id={id}>{question}</p>
          <div class="row">
            <Button onClick={close}>Cancel</Button>
            <Button
              class="danger"
              onClick={() => {
                close();
                onConfirm();
              }}
            >
              {answer}
            </Button>
          </div>
        </dialog>
      )}
    </>
  );
}
