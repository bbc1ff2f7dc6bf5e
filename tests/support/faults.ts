import { createSandbox } from '../../src/local/sandbox/sandbox.ts';
import { createSigner } from '../../src/local/sandbox/signer.ts';

export const TOKEN = '/oauth2/token';
export const INSPECT = '/iroh-inspect/inspect';
export const WHOAMI = '/profile/whoami';
export const DELIBERATE = '/deliberate/observables';
export const OBSERVE = '/observe/observables';
export const METADATA = '/oauth-authorization-server';

/** Settings under which a refresh token works exactly once. */
export const STRICT = { rotateAlways: true, graceSeconds: 0 };

export const OTHER_ACCOUNT = {
  id: 'second-user',
  name: 'Zoë Sample 試験',
  email: 'second.sample@example.org',
  orgId: 'second-org',
  orgName: 'Second Sample Organization',
  scopes: ['profile', 'inspect', 'enrich'],
};

/** Answers in the sandbox's place. A string body is sent as HTML. */
export const answer =
  (status, body = {}, headers = {}) =>
  () =>
    typeof body === 'string'
      ? new Response(body, { status, headers: { 'content-type': 'text/html', ...headers } })
      : Response.json(body, { status, headers });

/** Lets the sandbox answer, then edits its JSON. */
export const rewrite = (edit) => async (pass) => Response.json(edit(await (await pass()).json()));

/** Answers a request for verdicts as one module that knows only these values. */
export const maliciousFor =
  (values) =>
  (_pass, { body }) => {
    const known = JSON.parse(body).filter(({ value }) => values.includes(value));
    const docs = known.map((observable) => ({ observable, disposition: 2 }));
    return Response.json({ data: [{ module: 'M', data: { verdicts: { docs } } }] });
  };

/** The sandbox acts on the request, but its reply never gets to the page. */
export const loseReply = async (pass) => {
  await pass();
  return undefined;
};

let shared: ReturnType<typeof createSigner>;

/** An RSA key takes longer to make than most tests take to run. A test's second sandbox should have its own. */
export function sharedSigner() {
  shared ??= createSigner();
  return shared;
}

/**
 * A sandbox in memory, with a record of what it was sent. `settings` are those behind a user's switches, such as
 * `unavailableRequests`. `fault` is for the replies that no switch gives.
 */
export async function createFaultySandbox(redirects, signer) {
  const { state, fetch } = await createSandbox(redirects, signer);
  const requests = [];
  let faults = [];

  /** `handler(pass, request)` takes the next `times` requests whose path has `path` in it. */
  const fault = (path, handler, times = Infinity) => faults.push({ path, handler, times });

  return {
    state,
    settings: state.settings,
    requests,
    fault,
    heal() {
      faults = [];
    },
    sent: (path) => requests.filter((request) => request.path.includes(path)),
    refreshes: () => requests.filter(({ form }) => form.get('grant_type') === 'refresh_token'),
    inspected: () =>
      requests.filter(({ path }) => path.includes(INSPECT)).map(({ body }) => JSON.parse(body).content),
    revokeAll() {
      for (const consent of state.consents.values()) consent.revoked = true;
    },
    expireAccessTokens() {
      state.settings.clockShift += state.settings.accessSeconds * 1000;
    },
    /** The sandbox acts on the next such request, and its reply waits for `release`. */
    hold(path) {
      let release: () => void;
      const released = new Promise((resolve) => {
        release = resolve;
      });
      const reached = new Promise((resolve) => {
        const handler = async (pass) => {
          const reply = await pass();
          resolve();
          await released;
          return reply;
        };
        fault(path, handler, 1);
      });
      return { reached, release };
    },
    async fetch(request) {
      if (request.method === 'OPTIONS') return fetch(request);
      const body = request.method === 'POST' ? await request.text() : undefined;
      const { pathname: path, searchParams: query } = new URL(request.url);
      const { method, headers } = request;
      const record = {
        method,
        path,
        query,
        headers,
        body,
        form: new URLSearchParams(path.includes(TOKEN) ? body : ''),
        at: Date.now(),
      };
      requests.push(record);
      const pass = () => fetch(new Request(request.url, { method, headers, body }));
      const active = faults.find((candidate) => path.includes(candidate.path) && candidate.times-- > 0);
      const reply = await (active ? active.handler(pass, record) : pass());
      // With no CORS header, the page sees a network failure.
      if (!reply) return new Response(null, { status: 502 });
      record.status = reply.status;
      reply.headers.set('access-control-allow-origin', '*');
      if (!reply.headers.has('access-control-expose-headers'))
        reply.headers.set('access-control-expose-headers', 'Retry-After');
      return reply;
    },
  };
}
