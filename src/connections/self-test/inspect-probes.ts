import { asObject } from '../../iroh/json.ts';
import { postJson } from '../../iroh/transport.ts';
import { bodyOf, judged, type Observation, type Probe, type Subject } from './probe.ts';

/** Stands before each text, since a reply that lacks even this shows nothing about the rest. */
const PLAIN_VALUE = '198.51.100.1 ';

async function inspecting(
  { fetch }: Subject,
  text: string,
  judge: (values: unknown[]) => Observation,
): Promise<Observation> {
  const body = await bodyOf(fetch('/iroh/iroh-inspect/inspect', postJson({ content: PLAIN_VALUE + text })));
  if (!Array.isArray(body)) return ['differs', 'The reply is not a list.'];
  if (!body.length) return ['not tested', 'The reply is empty, without even a plain address.'];
  return judge(body.map((found) => asObject(found).value));
}

export const INSPECT_PROBES: Probe[] = [
  {
    assumption: 'Inspect does not refang',
    scope: 'inspect:read',
    run: (subject) =>
      inspecting(subject, 'hxxps://defanged[.]example[.]com/a 192.0.2[.]1', (values) => {
        const refanged = ['defanged.example.com', 'https://defanged.example.com/a', '192.0.2.1'].filter(
          (value) => values.includes(value),
        );
        return judged(!refanged.length, `${refanged.length} of 3 defanged values came back refanged.`);
      }),
  },
  {
    assumption: 'Inspect does not fold case',
    scope: 'inspect:read',
    run: (subject) =>
      inspecting(subject, 'MiXed.Example.com https://example.net/PaTh', (values) => {
        const fate = (value: string) => {
          if (values.includes(value)) return 'kept';
          return values.includes(value.toLowerCase()) ? 'folded' : 'not found';
        };
        const [host, path] = [fate('MiXed.Example.com'), fate('https://example.net/PaTh')];
        return judged(host === 'kept' && path === 'kept', `A host’s case: ${host}. A path’s case: ${path}.`);
      }),
  },
  {
    assumption: 'Inspect takes a full piece of text',
    scope: 'inspect:read',
    run(subject) {
      const text = ' 192.0.2.200'.padStart(subject.pieceBytes - PLAIN_VALUE.length, 'sample text\n');
      return inspecting(subject, text, (values) => {
        const found = values.includes('192.0.2.200');
        return judged(
          found,
          `The value at the end of ${subject.pieceBytes} bytes was ${found ? 'found' : 'not found'}.`,
        );
      });
    },
  },
];
