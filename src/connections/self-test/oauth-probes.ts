import { isFailure } from '../../iroh/errors.ts';
import { SESSION_STATUS_PATH } from '../../iroh/grant.ts';
import { asList, asObject, type JsonObject } from '../../iroh/json.ts';
import { endpoint, METADATA_PATH } from '../../iroh/metadata.ts';
import { gotNoReply, isDenial, statusAndCode } from './failures.ts';
import { bodyOf, judged, type Observation, type Probe, type Subject } from './probe.ts';
import { shapeOf } from './shape.ts';

const TIMEOUT = 20_000;

/** Gives nothing when the request failed at once with no readable reply, as it does when CORS forbids it. */
async function readUnlessHidden(request: () => Promise<Response>): Promise<{ body: unknown } | undefined> {
  const start = performance.now();
  try {
    return { body: await bodyOf(request()) };
  } catch (error) {
    if (gotNoReply(error) && performance.now() - start < TIMEOUT) return undefined;
    throw error;
  }
}

/** Throws unless IROH's API gives a readable answer now. A refusal is one. */
async function requireAnswer({ fetch }: Subject) {
  await fetch(SESSION_STATUS_PATH).catch((error) => {
    if (!isFailure(error, 'rejected') && !isFailure(error, 'missing-scope')) throw error;
  });
}

async function acrossOrigins(
  subject: Subject,
  url: string,
  fits: (body: JsonObject) => boolean,
): Promise<Observation> {
  // A copy in the browser's cache would hold even offline.
  const read = () => readUnlessHidden(() => subject.send(url, { cache: 'no-store', timeout: TIMEOUT }));
  try {
    // A lost network looks like CORS, so it counts only if it happens again once the API has answered.
    const reply = (await read()) ?? (await requireAnswer(subject).then(read));
    if (!reply && subject.isCrossOrigin) {
      return ['differs', 'No readable reply, twice, while the API answered: CORS most likely forbids it.'];
    }
    if (!reply) return ['not tested', 'No readable reply, on this page’s own origin.'];
    if (!subject.isCrossOrigin) return ['not tested', 'Readable, but on this page’s own origin.'];
    return judged(fits(asObject(reply.body)), shapeOf(reply.body, 1));
  } catch (error) {
    // No token was sent, so this says nothing of the session.
    if (isDenial(error)) return ['differs', `IROH refused it (${statusAndCode(error)}).`];
    throw error;
  }
}

/** IROH's codes for a dead refresh token are unknown, so only a refusal of the grant type is a difference. */
function observeRefusedRefresh(error: unknown): Observation {
  if (!isFailure(error, 'rejected')) throw error;
  const refused = `IROH refused the refresh (${statusAndCode(error)}).`;
  return error.details.code === 'unsupported_grant_type'
    ? ['differs', refused]
    : ['not tested', `${refused} The session may have been revoked. Sign in again, then test again.`];
}

async function observeRefresh({ refresh }: Subject): Promise<Observation> {
  const result = await refresh();
  if (!result) return ['differs', 'The sign-in gave no refresh token.'];
  const { rotated, dueToRotate, seconds, isJwt } = result;
  const access = `${isJwt ? 'A JWT' : 'An opaque token'} that lives ${seconds ? `${seconds} s` : 'an unknown time'}`;
  return judged(
    rotated === dueToRotate,
    `${access}; ${rotated ? 'a' : 'no'} new refresh token, where ${dueToRotate ? 'one' : 'none'} was due.`,
  );
}

export const OAUTH_PROBES: Probe[] = [
  {
    assumption: 'The metadata can be read across origins',
    run: (subject) =>
      acrossOrigins(
        subject,
        subject.irohUrl + METADATA_PATH,
        (body) => typeof body.token_endpoint === 'string',
      ),
  },
  {
    assumption: 'The signing keys can be read across origins, at /.well-known/jwks',
    run: (subject) =>
      acrossOrigins(
        subject,
        endpoint({}, subject.irohUrl, 'jwks_uri'),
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
    run: (subject) => observeRefresh(subject).catch(observeRefusedRefresh),
  },
];
