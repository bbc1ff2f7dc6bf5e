import { Button } from '../shared/button.tsx';

interface Props {
  fetchSample(name: string): Promise<Response>;
  /** Keeps Inspect off until the sample is there. */
  run(work: () => Promise<void>): void;
  onText(text: string): void;
  onOpen(files: File[]): void;
}

/** Only the sandbox has these. */
export function Samples({ fetchSample, run, onText, onOpen }: Props) {
  const addText = async () => onText(await (await fetchSample('sample.txt')).text());
  const openMail = (path: string, name: string) => async () =>
    onOpen([new File([await (await fetchSample(path)).blob()], name)]);
  return (
    <>
      <Button onClick={() => run(addText)}>Use sample text</Button>
      <Button onClick={() => run(openMail('sample.eml', 'sample-phish.eml'))}>Use sample mail</Button>
      <Button onClick={() => run(openMail('unknown.eml', 'sample-unknown.eml'))}>
        Use sample unknown mail
      </Button>
    </>
  );
}
