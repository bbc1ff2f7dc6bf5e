import { isFailure } from '../../iroh/errors.ts';
import { asList, asObject, type JsonObject } from '../../iroh/json.ts';
import { endpoint, requestMetadata } from '../../iroh/metadata.ts';
import { postJson } from '../../iroh/transport.ts';
import { ENRICH_PROBES } from './enrich-probes.ts';
import { bodyOf, judged, type Observation, type Probe, type Subject } from './probe.ts';
import { shapeOf } from './shape.ts';

async function acrossOrigins(
  subject: Subject,
  request: Promise<Response>,
  fits: (body: JsonObject) => boolean,
): Promise<Observation> {
  try {
    const body = await bodyOf(request);
    if (!subject.isCrossOrigin) return ['not tested', 'Readable, but on this page’s own origin.'];
    return judged(fits(asObject(body)), shapeOf(body, 1));
  } catch (error) {
    if (isFailure(error, 'unavailable') && !error.details.status)
      return ['differs', 'No readable reply: CORS forbids it, or the network failed.'];
    throw error;
  }
}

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

/** In this order. The refresh comes before the calls, which then have a fresh token. */
export const PROBES: Probe[] = [
  {
    assumption: 'The metadata can be read across origins',
    run: (subject) =>
      acrossOrigins(
        subject,
        requestMetadata(subject.send, subject.irohUrl),
        (body) => typeof body.token_endpoint === 'string',
      ),
  },
  {
    assumption: 'The signing keys can be read across origins, at /.well-known/jwks',
    run: (subject) =>
      acrossOrigins(
        subject,
        subject.send(endpoint({}, subject.irohUrl, 'jwks_uri')),
        (body) => asList(body.keys).length > 0,
      ),
  },
  {
    assumption: 'A public client may name itself by a Basic header with its bare id',
    run: async ({ namedByBasic }) =>
      judged(
        namedByBasic,
        namedByBasic
          ? 'The sign-in used the header and the body.'
          : 'The sign-in only worked with the body alone.',
      ),
  },
  {
    assumption:
      'A refresh gives an access token, and a refresh token only in the second half of a limited one',
    async run({ refresh }) {
      const result = await refresh();
      if (!result) return ['differs', 'The sign-in gave no refresh token.'];
      const { rotated, dueToRotate, seconds, isJwt } = result;
      const access = `${isJwt ? 'A JWT' : 'An opaque token'} that lives ${seconds ? `${seconds} s` : 'an unknown time'}`;
      return judged(
        rotated === dueToRotate,
        `${access}; ${rotated ? 'a' : 'no'} new refresh token, where ${dueToRotate ? 'one' : 'none'} was due.`,
      );
    },
  },
  {
    assumption: 'whoami gives a user and an organization',
    scope: 'profile:read',
    async run({ fetch }) {
      const body = await bodyOf(fetch('/iroh/profile/whoami'));
      const { user, org } = asObject(body);
      return judged(
        typeof asObject(user)['user-id'] === 'string' && typeof asObject(org).id === 'string',
        shapeOf(body, 2),
      );
    },
  },
  {
    assumption: 'session-status answers a good token with a success',
    run: async ({ fetch }) => ['held', shapeOf(await bodyOf(fetch('/iroh/session/session-status')), 1)],
  },
  {
    assumption: 'A page can read the Date header',
    async run({ fetch, isCrossOrigin }) {
      if (!isCrossOrigin) return ['not tested', 'On this page’s own origin, every header can be read.'];
      const { headers } = await fetch('/iroh/session/session-status');
      return judged(headers.has('date'), `Readable: ${[...headers.keys()].join(', ')}`);
    },
  },
  {
    assumption: 'A page can read Retry-After',
    run: async () => ['not tested', 'Only reaching the rate limit would show it.'],
  },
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
  ...ENRICH_PROBES,
];
