import { useSignal } from '@preact/signals';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { Button } from './button.tsx';
import './confirm.css';

interface Question {
  question: string;
  answer: string;
  onConfirm(): void;
}

/** Opens as soon as it is drawn. It keeps and returns the focus. */
export function ConfirmDialog({ question, answer, onConfirm, onClose }: Question & { onClose(): void }) {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const close = () => dialog.current?.close();
  return (
    <dialog ref={dialog} aria-labelledby={id} onClose={onClose}>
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
  );
}

interface Props extends Question {
  label: string;
  /** For screen readers, where several buttons have one label. */
  name?: string;
}

/** A button for something that cannot be undone: it asks first. */
export function ConfirmButton({ label, name, ...question }: Props) {
  const asking = useSignal(false);
  const setAsking = (value: boolean) => () => {
    asking.value = value;
  };
  return (
    <>
      <Button class="danger" aria-label={name} onClick={setAsking(true)}>
        {label}
      </Button>
      {asking.value && <ConfirmDialog {...question} onClose={setAsking(false)} />}
    </>
  );
}
