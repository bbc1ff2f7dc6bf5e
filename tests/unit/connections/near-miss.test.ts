import { expect, test } from 'vitest';
import { FIELDS } from '../../../src/connections/config.ts';
import { findNearMisses } from '../../../src/connections/near-miss.ts';

/** Model-written names, by the field that each stands for. */
const SLIPS = {
  region: 'Region REGION regions regoin reigon regon rgion regioin regiom xdrRegion iroh_region regionName',
  irohUrl: `irohUlr irohURL iroh_url iroh-url IROH_URL irohUri iorhUrl irhoUrl iroUrl ironUrl irohUrls
    irohBaseUrl irohApiUrl irohHost irohOrigin xdrUrl baseUrl apiUrl`,
  clientId: `client_id clientID client-id clientid CLIENT_ID clientld cleintId clinetId clientIds clentId
    clienId clientDi cilentID oauthClientId xdrClientId IROH_CLIENT_ID client appId`,
  scopes: 'scope Scopes scpoes scoeps socpes scops scopse sopes scoopes oauthScopes oauth_scope scopeList',
  ownDomains: `ownDomians ourOwnDomains own_domains own-domains OWN_DOMAINS owndomains ownDomain ownDomian
    onwDomains ownDomans ownDoamins ownDomaines owmDomians ownedDomains ownDomainNames ownDomainsList
    myOwnDomains acmeOwnDomains ourDomains ourDomians myDomains internalDomains orgDomains companyDomains
    corporateDomains organizationDomains domainsOwn domains ownHosts ownEmailDomains`,
  sandbox: 'Sandbox sandBox sand_box sanbox sandbx snadbox sandboxed isSandbox useSandbox',
};

const INNOCENT = `comment _comment // $comment $schema owner owners version notes note name domain description
  title id url homepage contact email team tenant org organization environment env created updated author
  license reason origin legion religion session scores slopes stores codes types scopeOfWork projectScope
  iconUrl logoUrl infoUrl helpUrl docsUrl proxyUrl irohDocs irohVersion redirectUri clientName clientType
  clientUrl tenantId orgId accountId ticketId customDomain customDomains allowedDomains blockedDomains
  knownDomains topDomains subdomains ownerDomain ownerEmail ownNotes ownDomainsComment _comment_ownDomains
  oldClientId previousClientId clientIdNote scopesComment awsRegion mailbox inbox sandboxNotes toolbox
  constructor __proto__`;

const words = (text) => text.split(/\s+/);
const meantBy = (key, others = {}) => findNearMisses({ ...others, [key]: 'x' })[0]?.field;
const WHOLE = Object.fromEntries(FIELDS.map((field) => [field, 'x']));

test.each(Object.entries(SLIPS))('each slip for %s is found', (field, slips) =>
  expect(words(slips).filter((slip) => meantBy(slip) !== field)).toEqual([]),
);

test.each([
  ['alone', {}],
  ['beside the real fields', WHOLE],
])('no field of the user’s own is taken for a slip, %s', (_, others) =>
  expect(words(INNOCENT).filter((key) => meantBy(key, others))).toEqual([]),
);

test.each(FIELDS)('any letter of %s may be dropped, doubled, replaced or swapped with the next', (field) => {
  const slips = [...field].flatMap((letter, at) => {
    const [before, after] = [field.slice(0, at), field.slice(at + 1)];
    return ['', letter + letter, 'q']
      .map((typed) => before + typed + after)
      .concat(before + after.slice(0, 1) + letter + after.slice(1));
  });
  expect(slips.filter((slip) => slip !== field && meantBy(slip) !== field)).toEqual([]);
});

test('another name for a field counts only while the field is missing', () => {
  for (const key of ['baseUrl', 'client', 'regionName', 'domains', '_scopes', '//ownDomains']) {
    expect(meantBy(key), key).toBeDefined();
    expect(meantBy(key, WHOLE), key).toBeUndefined();
  }
  expect(meantBy('baseUrl', { region: 'eu' })).toBeUndefined();
});

test('a misspelling counts beside the field too, and so does a second list of our domains', () =>
  expect(['scope', 'irohUlr', 'ownDomians', 'ourOwnDomains'].map((key) => meantBy(key, WHOLE))).toEqual([
    'scopes',
    'irohUrl',
    'ownDomains',
    'ownDomains',
  ]));
