import { mountSandbox } from '../../src/local/sandbox/mount.ts';

export const REDIRECT = 'http://localhost:3000/';

/** The sandbox as a server mounts it, and an app on another port that uses it. No socket is opened. */
export async function mounted(options, port = 5000) {
  const origin = `https://localhost:${port}`;
  const sandbox = await mountSandbox(port, options);
  const send = (path, init) => sandbox(new Request(origin + path, init));
  const post = (path, form, headers) =>
    send(path, { method: 'POST', body: new URLSearchParams(form), headers });
  const token = (form, client_id = 'client-sandbox') => post('/iroh/oauth2/token', { client_id, ...form });
  function authorize(client_id = 'client-sandbox') {
    const query = new URLSearchParams({
      client_id,
      redirect_uri: REDIRECT,
      response_type: 'code',
      scope: 'profile enrich oauth',
      code_challenge: 'verifier',
    });
    return post(`/iroh/oauth2/authorize?${query}`, { decision: 'authorize' });
  }
  return {
    origin,
    send,
    post,
    authorize,
    async signIn(client) {
      const code = new URL((await authorize(client)).headers.get('location')).searchParams.get('code');
      const form = {
        grant_type: 'authorization_code',
        code,
        code_verifier: 'verifier',
        redirect_uri: REDIRECT,
      };
      return (await token(form, client)).json();
    },
    refresh: ({ refresh_token }, client) => token({ grant_type: 'refresh_token', refresh_token }, client),
    call: ({ access_token }, path = '/iroh/profile/whoami', method = 'GET', body = undefined) =>
      send(path, {
        method,
        headers: { authorization: `Bearer ${access_token}` },
        body: JSON.stringify(body),
      }),
  };
}
