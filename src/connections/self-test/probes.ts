import { DELIBERATE_BATCH } from '../../iroh/enrich.ts';
import { isFailure } from '../../iroh/errors.ts';
import { asList, asObject, isObject, type JsonObject, parseJson } from '../../iroh/json.ts';
import { endpoint, requestMetadata } from '../../iroh/metadata.ts';
import { type IrohFetch, postJson, type Send } from '../../iroh/transport.ts';
import { shapeOf } from './shape.ts';

export type Outcome = 'held' | 'differs' | 'not tested';

/** Never holds a value from a reply: only our own words, shapes and numbers. */
export type Observation = [Outcome, string];

/** The signed-in session, as far as the test needs it. */
export interface Subject {
  irohUrl: string;
  /** False when IROH is on the page's own origin, where CORS plays no part. */
  isCrossOrigin: boolean;
  scopes: string[];
  send: Send;
  /** It neither refreshes nor retries, so that a fault here cannot end the session. */
  fetch: IrohFetch;
  namedByBasic: boolean;
  /** As many bytes as the app sends to inspect at once. */
  pieceBytes: number;
  /** Nothing if there is no refresh token. A refusal leaves the session standing. */
  refresh(): Promise<
    { rotated: boolean; dueToRotate: boolean; seconds?: number; isJwt: boolean } | undefined
  >;
}

export interface Probe {
  assumption: string;
  scope?: string;
  run(subject: Subject): Promise<Observation>;
}

const judged = (held: boolean, detail: string): Observation => [held ? 'held' : 'differs', detail];

const bodyOf = async (reply: Promise<Response>) => parseJson(await (await reply).text());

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

async function inspectValues({ fetch }: Subject, content: string): Promise<unknown[] | undefined> {
  const body = await bodyOf(fetch('/iroh/iroh-inspect/inspect', postJson({ content })));
  return Array.isArray(body) ? body.map((found) => asObject(found).value) : undefined;
}

const NO_LIST: Observation = ['differs', 'The reply is not a list.'];

const EXAMPLE_ADDRESSES = Array.from({ length: DELIBERATE_BATCH }, (_, index) => ({
  type: 'ip',
  value: `192.0.2.${index + 1}`,
}));

const isOptionalList = (value: unknown, fits: (item: JsonObject) => boolean) =>
  value === undefined || (Array.isArray(value) && value.every((item) => isObject(item) && fits(item)));

const hasDocs = (kind: string, fits: (doc: JsonObject) => boolean) => (entry: JsonObject) => {
  const list = asObject(entry.data)[kind];
  const docs = asObject(list).docs;
  return isObject(entry.data) && (list === undefined || (Array.isArray(docs) && isOptionalList(docs, fits)));
};

const enrichProbe = (
  api: string,
  assumption: string,
  count: number,
  fits: (entry: JsonObject) => boolean,
): Probe => ({
  assumption,
  scope: `enrich/observables/${api}:read`,
  async run({ fetch }) {
    const request = postJson(EXAMPLE_ADDRESSES.slice(0, count), { timeout: 60_000 });
    const body = await bodyOf(fetch(`/iroh/iroh-enrich/${api}/observables`, request));
    const { data, errors } = asObject(body);
    const isEnvelope = isObject(body) && Object.keys(body).every((key) => key === 'data' || key === 'errors');
    const held =
      isEnvelope &&
      isOptionalList(data, fits) &&
      isOptionalList(errors, ({ type }) => typeof type === 'string');
    // The fullest entry shows most of the shape.
    const fullest = asList(data).toSorted((a, b) => JSON.stringify(b).length - JSON.stringify(a).length);
    const shown = Array.isArray(data) ? { ...asObject(body), data: fullest } : body;
    return judged(
      held,
      `${asList(data).length} entries, ${asList(errors).length} errors: ${shapeOf(shown, 5)}`,
    );
  },
});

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
    async run(subject) {
      const values = await inspectValues(subject, 'hxxps://defanged[.]example[.]com/a 192.0.2[.]1');
      if (!values) return NO_LIST;
      const refanged = ['defanged.example.com', 'https://defanged.example.com/a', '192.0.2.1'].filter(
        (value) => values.includes(value),
      );
      return judged(!refanged.length, `${refanged.length} of 3 defanged values came back refanged.`);
    },
  },
  {
    assumption: 'Inspect does not fold case',
    scope: 'inspect:read',
    async run(subject) {
      const values = await inspectValues(subject, 'MiXed.Example.com https://example.net/PaTh');
      if (!values) return NO_LIST;
      const fate = (value: string) => {
        if (values.includes(value)) return 'kept';
        return values.includes(value.toLowerCase()) ? 'folded' : 'not found';
      };
      const [host, path] = [fate('MiXed.Example.com'), fate('https://example.net/PaTh')];
      return judged(host === 'kept' && path === 'kept', `A host’s case: ${host}. A path’s case: ${path}.`);
    },
  },
  {
    assumption: 'Inspect takes a full piece of text',
    scope: 'inspect:read',
    async run(subject) {
      const values = await inspectValues(
        subject,
        ' 192.0.2.200'.padStart(subject.pieceBytes, 'sample text\n'),
      );
      if (!values) return NO_LIST;
      const found = values.includes('192.0.2.200');
      return judged(
        found,
        `The value at the end of ${subject.pieceBytes} bytes was ${found ? 'found' : 'not found'}.`,
      );
    },
  },
  enrichProbe(
    'deliberate',
    `Deliberate takes ${DELIBERATE_BATCH} observables, and gives verdicts by module`,
    DELIBERATE_BATCH,
    hasDocs(
      'verdicts',
      ({ disposition, observable }) => typeof disposition === 'number' && isObject(observable),
    ),
  ),
  enrichProbe('refer', 'Refer gives a list of links', 1, ({ url }) => typeof url === 'string'),
  enrichProbe(
    'observe',
    'Observe gives sightings by module',
    1,
    hasDocs('sightings', ({ observed_time }) => isObject(observed_time)),
  ),
];
