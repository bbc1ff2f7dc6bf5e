import type { Result } from '../documents/mail-facts.ts';
import type { Mail } from './mails.ts';

/** Microsoft's "bestguesspass" says that DMARC would have passed, had the domain a policy. */
export const isPass = ({ method, outcome, heloOnly }: Result) =>
  method !== 'compauth' && outcome.endsWith('pass') && !heloOnly;

/** In every set that is shown. A pass among them may be forged, so it can only excuse a sign that is not strong. */
export const allResultsOf = ({ resultSets }: Mail) => resultSets.flatMap(({ results }) => results);

export const hasPassForFrom = (mail: Mail) =>
  allResultsOf(mail).some((result) => isPass(result) && !result.differs);
