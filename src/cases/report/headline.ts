import { counted } from '../../observables/words.ts';
import type { Quote } from '../../text/reveal.ts';
import type { MailInDocument } from '../../triage/mails.ts';

/** What the modules have said, where none has called anything bad. */
export type Silence = 'not asked' | 'incomplete' | 'nothing known' | 'something vouched for';

/** A run's mails as the answer tells of them. `signsByMail` is in the order of `mails`. */
export function leadOf(mails: MailInDocument[], signsByMail: string[][], quote: Quote) {
  const count = mails.filter(({ isWrapper }) => !isWrapper).length;
  const areSeveral = count > 1;
  const withSigns = signsByMail
    .map((own, number) =>
      own.map((sign) => (areSeveral ? `${sign}, in ${quote(mails[number]?.place ?? '')}` : sign)),
    )
    .filter(({ length }) => length)
    .sort((one, other) => other.length - one.length);
  const signs = [...new Set(withSigns.flat())];
  const shown = counted(signs.length, 'warning sign');
  const verb = withSigns.length > 1 ? 'show' : 'shows';

  /** Nothing where it is no different from a plain list's. */
  function headline(silence: Silence): string | undefined {
    const theyShow = areSeveral
      ? `${withSigns.length} of ${count} mails ${verb} ${shown}`
      : `This mail shows ${shown}`;
    if (silence === 'not asked') return signs.length ? theyShow : undefined;
    if (silence === 'incomplete')
      return signs.length ? `${theyShow}, and the check is incomplete` : undefined;
    const them = areSeveral ? `these ${count} mails` : 'this mail';
    const unreported =
      silence === 'nothing known' ? `No module knows ${them} yet` : `No module reports ${them} as bad`;
    if (!signs.length) return unreported;
    return `${unreported}, but ${areSeveral ? `${withSigns.length} ${verb}` : 'it shows'} ${shown}`;
  }

  return { signs, headline };
}
