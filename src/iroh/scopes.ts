const SCOPE = /^([^\s:/]+(?:\/[^\s:/]+)*)(?::(read|write|rw))?$/;

export const isScope = (text: string) => SCOPE.test(text);

export const splitScopes = (text: string) => [...new Set(text.split(/[\s,]+/).filter(Boolean))];

function parse(scope: string) {
  const [, path, access = 'rw'] = SCOPE.exec(scope) ?? [];
  return { path: `${path ?? scope}/`, rights: access === 'rw' ? ['read', 'write'] : [access] };
}

/** IROH's grammar: a parent covers its children, no suffix means both rights, and write does not give read. */
export function covers(held: readonly string[], needed: string): boolean {
  const { path, rights } = parse(needed);
  const parents = held.map(parse).filter((scope) => path.startsWith(scope.path));
  return rights.every((right) => parents.some((scope) => scope.rights.includes(right)));
}

export const scopeRoot = (scope: string) => scope.replace(/[/:].*/, '');

const MEANINGS = new Map([
  ['profile', 'See your name, organization and role'],
  ['inspect', 'Find observables in text that you submit'],
  ['enrich', 'Get verdicts, sightings and pivot links'],
  ['openid', 'Receive an identity token'],
  ['oauth', 'Manage OAuth clients'],
]);

export function describeScope(scope: string): string {
  const root = scopeRoot(scope);
  const meaning = MEANINGS.get(root) ?? `Use the ${root} API`;
  return scope.endsWith(':read') ? `${meaning} (read only)` : meaning;
}

export const mayEnrich = (scopes: string[], api: 'deliberate' | 'observe' | 'refer') =>
  covers(scopes, `enrich/observables/${api}:read`);
