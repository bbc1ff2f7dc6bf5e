import { UserManager, WebStorageStateStore } from 'oidc-client-ts';

const iroh = import.meta.env.IROH_URL;
const manager = new UserManager({
  authority: iroh,
  metadataUrl: `${iroh}/.well-known/oauth-authorization-server`,
  client_id: 'client-sandbox',
  redirect_uri: new URL('callback.html', location.href).href,
  scope: 'profile inspect',
  userStore: new WebStorageStateStore({ store: localStorage }),
});

document.querySelector('button').onclick = () => manager.signinRedirect();

const user = await (location.search ? manager.signinRedirectCallback() : manager.getUser());
if (user) {
  const headers = { authorization: `Bearer ${user.access_token}` };
  const profile = await (await fetch(`${iroh}/iroh/profile/whoami`, { headers })).json();
  document.querySelector('header').textContent = profile.user['user-name'];
}
