import { revealed } from '../../../text/reveal.ts';

export function describeProblems(problems: { module: string; message: string }[]): string {
  const distinct = new Set(problems.map(({ module, message }) => revealed(`${module}: ${message}`)));
  return [...distinct].slice(0, 20).join('; ');
}
