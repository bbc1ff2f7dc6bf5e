import type { ComponentChildren } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { isFailure } from '../../iroh/errors.ts';
import { InputError } from '../../text/limits.ts';
import { hrefOf, page } from './router.ts';

/** Only our own messages are shown: another error's may hold anything. */
export function messageOf(error: unknown): string {
  if (typeof error === 'string') return error;
  if (isFailure(error) || error instanceof InputError) return error.message;
  return 'Something unexpected went wrong. Reload the page, then try again.';
}

export function Alert({ error, children }: { error: unknown; children?: ComponentChildren }) {
  const element = useRef<HTMLDivElement>(null);
  const message = error ? messageOf(error) : '';
  useEffect(() => {
    // Someone who is typing is told, but not interrupted.
    if (message && !document.activeElement?.matches('textarea,input')) element.current?.focus();
  }, [message]);
  if (!message) return null;
  return (
    <div class="note failure" role="alert" tabIndex={-1} ref={element}>
      {message}{' '}
      {isFailure(error, 'setup') && page.value !== 'Setup' && (
        <a href={hrefOf('Setup')}>Check this connection</a>
      )}
      {children}
    </div>
  );
}
