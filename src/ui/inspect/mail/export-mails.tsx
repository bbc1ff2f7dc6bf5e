import type { CoveredCase } from '../../../cases/coverage.ts';
import { exportMails } from '../../../cases/report/mails-csv.ts';
import { useAction } from '../../shared/action.ts';
import { Button } from '../../shared/button.tsx';
import { download } from '../../shared/download.ts';
import { Outcome } from '../results/outcome.tsx';
import type { ResolutionOf } from './queue/entry-words.ts';

export function ExportMails({ state, resolutionOf }: { state: CoveredCase; resolutionOf?: ResolutionOf }) {
  const action = useAction();
  function save() {
    const { content, report } = exportMails(state, resolutionOf);
    download('mails.csv', 'text/csv', content);
    return report;
  }
  return (
    <>
      <Button onClick={() => action.run(save)}>Export mails</Button>
      <Outcome {...action.state.value} />
    </>
  );
}
