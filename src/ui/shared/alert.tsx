import type { ComponentChildren } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { messageOf } from '../../investigation/action.ts';
import { isFailure } from '../../iroh/errors.ts';
import { hrefOf, page } from './router.ts';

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
