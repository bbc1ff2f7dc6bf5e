import { isFailure } from '../../iroh/errors.ts';
import { asList, asObject, type JsonObject } from '../../iroh/json.ts';
import { endpoint, requestMetadata } from '../../iroh/metadata.ts';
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

export const OAUTH_PROBES: Probe[] = [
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
];
