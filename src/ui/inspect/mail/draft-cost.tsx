import { useEffect, useState } from 'preact/hooks';
import type { Source } from '../../../cases/case.ts';
import { hasMail } from '../../../documents/part.ts';
import { mailCode, preloadMailCode } from './load.ts';

/** The cost is worked out by the mail script, which no case may have loaded yet. */
export function DraftCost({ files }: { files: Source[] }) {
  const [code, setCode] = useState(mailCode);
  useEffect(() => {
    if (files.some(({ document }) => document && hasMail(document))) preloadMailCode().then(setCode);
  }, [files]);
  return code ? <code.InspectCost files={files} /> : null;
}
