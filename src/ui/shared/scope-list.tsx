import { describeScope } from '../../iroh/scopes.ts';

export const ScopeList = ({ scopes }: { scopes: string[] }) => (
  <dl>
    {scopes.map((scope) => (
      <div key={scope}>
        <dt>
          <code>{scope}</code>
        </dt>
        <dd>{describeScope(scope)}</dd>
      </div>
    ))}
  </dl>
);
