import { type Observable, observableKey } from '../../iroh/inspect.ts';
import { type Assessments, standingOf } from '../standing.ts';
import { validity } from '../verdicts.ts';

/**
 * An apostrophe keeps a spreadsheet from reading a formula. Where the list separator is a semicolon,
 * Excel starts a cell after each one and after each line end, quoted or not, so those are guarded too.
 */
const guardFormula = (text: string) =>
  text.replace(/(^|[;\t\r\n])(?=[ "\u00a0]{0,64}[=+\-@＝＋－＠]|[ "\u00a0]{65})|^(?=[\t\r])/g, "$1'");

const cell = (text: string) => {
  const safe = guardFormula(text);
  return /[",;\s]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
};

/** RFC 4180, with the byte-order mark that Excel needs to read it as UTF-8. */
export function toCsv(rows: Observable[], assessments: Assessments): string {
  const lines = rows.map((row) => {
    const key = observableKey(row);
    const { verdicts = [], failedModules = [], checkedAt = 0 } = assessments.get(key) ?? {};
    const modules = [
      ...verdicts
        .filter((verdict) => validity(verdict, checkedAt) === 'current')
        .map(({ module, disposition }) => `${module}: ${disposition}`),
      ...failedModules.map((module) => `${module}: failed`),
    ];
    return [row.type, row.value, standingOf(assessments, key), modules.join(' | ')].map(cell).join(',');
  });
  return `\ufeff${['type,value,verdict,modules', ...lines].join('\r\n')}\r\n`;
}
