import type { Mail } from './mails.ts';

/** For what several rules need, and is costly to work out. */
export function oncePerMail<Result>(compute: (mail: Mail) => Result): (mail: Mail) => Result {
  const known = new WeakMap<Mail, { result: Result }>();
  return (mail) => {
    const entry = known.get(mail);
    if (entry) return entry.result;
    const result = compute(mail);
    known.set(mail, { result });
    return result;
  };
}
