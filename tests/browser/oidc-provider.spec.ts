import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import Provider from 'oidc-provider';
import { expect, test } from '../support/fixtures.ts';
import { listen } from '../support/servers.ts';
import { button, expectSignedIn } from '../support/user.ts';

test('signs in and refreshes against oidc-provider, a server that we did not write', async ({
  page,
  site,
  closeLater,
}) => {
  const server = await listen(async (request, { incoming, outgoing }) => {
    const { pathname } = new URL(request.url);
    if (pathname.startsWith('/interaction')) await consent(incoming, outgoing);
    else if (pathname.startsWith('/iroh')) return whoami(request);
    else await provider.callback()(incoming, outgoing);
    return RESPONSE_ALREADY_SENT;
  });
  closeLater(server);
  const provider = new Provider(server.origin, {
    clients: [
      {
        client_id: 'lens',
        token_endpoint_auth_method: 'none',
        redirect_uris: [site.redirectUri],
        grant_types: ['authorization_code', 'refresh_token'],
      },
    ],
    features: { devInteractions: { enabled: false } },
    claims: { profile: ['name'] },
    findAccount: (_, accountId) => ({ accountId, claims: () => ({ sub: accountId }) }),
    issueRefreshToken: () => true,
    rotateRefreshToken: true,
    clientBasedCORS: () => true,
  });
  const granted = [];
  provider.on('grant.success', ({ oidc }) => granted.push(oidc.params.grant_type));

  async function consent(incoming, outgoing) {
    const grant = new provider.Grant({ accountId: 'sample', clientId: 'lens' });
    grant.addOIDCScope('openid profile');
    await provider.interactionFinished(incoming, outgoing, {
      login: { accountId: 'sample' },
      consent: { grantId: await grant.save() },
    });
  }

  async function whoami({ method, headers }) {
    const known =
      method === 'OPTIONS' ||
      (await provider.AccessToken.find(headers.get('authorization').slice('Bearer '.length)));
    const cors = { 'access-control-allow-origin': '*', 'access-control-allow-headers': 'authorization' };
    return Response.json(
      { user: { 'user-id': 'sample', 'user-name': 'Sample Outsider' } },
      { status: known ? 200 : 401, headers: cors },
    );
  }

  site.configure({ irohUrl: server.origin, clientId: 'lens', scopes: 'openid profile' });
  await page.goto('./#/session');
  await button(page, 'Sign in').click();
  await expectSignedIn(page, 'Sample Outsider');
  for (const count of [2, 3]) {
    await button(page, 'Refresh now').click();
    await expect.poll(() => granted.length).toBe(count);
    await expect(page.getByText('Refreshed')).toBeVisible();
  }
  await button(page, 'Check with IROH').click();
  await expect(page.getByText('IROH accepts')).toBeVisible();
  expect(granted).toEqual(['authorization_code', 'refresh_token', 'refresh_token']);
});
