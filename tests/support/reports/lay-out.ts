import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const SMALL_PRINT = 'font-size:9px;margin:auto';

export async function printInChromium(page, reports, { tagged }) {
  const files = [];
  for (const { html, hasPageNumbers } of reports) {
    await page.setContent(html);
    files.push(
      await page.pdf({
        tagged,
        format: 'A4',
        margin: { top: '2cm', right: '2cm', bottom: '2cm', left: '2cm' },
        displayHeaderFooter: hasPageNumbers,
        headerTemplate: `<span style="${SMALL_PRINT}">Sample report</span>`,
        footerTemplate: `<span style="${SMALL_PRINT}" class="pageNumber"></span>`,
      }),
    );
  }
  return files;
}

export const hasLibreOffice = () => spawnSync('soffice', ['--version']).status === 0;

/**
 * Writer widens an HTML table past the page to fit a long word. So the report is imported with short
 * stand-ins in its cells, which get their text back before it is printed.
 */
export function printInLibreOffice(folder, reports) {
  mkdirSync(folder, { recursive: true });
  const names = reports.map((_, index) => join(folder, `report-${index}`));
  const convert = (from, to, ...options) =>
    execFileSync('soffice', [
      `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`,
      ...['--headless', ...options, '--convert-to', to, '--outdir', folder],
      ...names.map((name) => `${name}.${from}`),
    ]);
  const texts = [];
  const withStandIns = (cell) => cell.replace(/(?<=>)[^<]+/g, (text) => `§${texts.push(text) - 1}`);
  for (const [index, name] of names.entries()) {
    writeFileSync(`${name}.html`, reports[index].html.replace(/<td.*?<\/td>/g, withStandIns));
  }
  convert('html', 'fodt', '--infilter=HTML (StarWriter)');
  for (const name of names) {
    const imported = readFileSync(`${name}.fodt`, 'utf8');
    writeFileSync(
      `${name}.fodt`,
      imported.replace(/§(\d+)/g, (_, number) => texts[number]),
    );
  }
  convert('fodt', 'pdf');
  return names.map((name) => readFileSync(`${name}.pdf`));
}
