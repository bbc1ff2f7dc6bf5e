// The floor for start-up, and no client to copy: it checks nothing, seals nothing and never refreshes.
const iroh = import.meta.env.IROH_URL;
const client = { client_id: 'client-sandbox', redirect_uri: new URL('callback.html', location.href).href };
const NAME_CLAIM = 'https://schemas.cisco.com/iroh/identity/claims/user/name';

const resultOf = (request) =>
  new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));

const opening = indexedDB.open('bare');
opening.onupgradeneeded = () => opening.result.createObjectStore('records');
const database = resultOf(opening);
const records = async (mode) => (await database).transaction('records', mode).objectStore('records');
const read = async (key) => resultOf((await records('readonly')).get(key));

async function write(key, value) {
  const store = await records('readwrite');
  store.put(value, key);
  await new Promise((resolve) => store.transaction.addEventListener('complete', resolve));
}

const toBase64Url = (bytes) => new Uint8Array(bytes).toBase64({ alphabet: 'base64url', omitPadding: true });

async function signIn() {
  const verifier = toBase64Url(crypto.getRandomValues(new Uint8Array(32)));
  await write('verifier', verifier);
  const challenge = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(verifier));
  const query = new URLSearchParams({
    ...client,
    response_type: 'code',
    scope: 'profile inspect',
    state: 'unchecked',
    code_challenge: toBase64Url(challenge),
    code_challenge_method: 'S256',
  });
  location.assign(`${iroh}/iroh/oauth2/authorize?${query}`);
}

async function exchange(code) {
  const grant = { grant_type: 'authorization_code', code, code_verifier: await read('verifier') };
  const reply = await fetch(`${iroh}/iroh/oauth2/token`, {
    method: 'POST',
    // As the app does, and Cisco's demo. It costs a preflight.
    headers: { authorization: `Basic ${btoa(client.client_id)}` },
    body: new URLSearchParams({ ...client, ...grant }),
  });
  const { access_token: token } = await reply.json();
  await write('token', token);
  return token;
}

function nameIn(token) {
  const claims = Uint8Array.fromBase64(token.split('.')[1], { alphabet: 'base64url' });
  return JSON.parse(new TextDecoder().decode(claims))[NAME_CLAIM];
}

document.querySelector('button').onclick = signIn;

const code = new URLSearchParams(location.search).get('code');
const token = await (code ? exchange(code) : read('token'));
if (token) document.querySelector('header').textContent = nameIn(token);
