import type { TokenView } from '../../auth/disclosure.ts';
import { Card } from '../shared/card.tsx';
import { describeClaims } from './claim-meanings.ts';

export const Claims = ({ tokens }: { tokens: TokenView[] }) => (
  <Card title="Claims">
    {tokens.map(({ name, claims }, index) => (
      <details key={name} open={index === 0}>
        <summary>{name}</summary>
        {claims ? (
          <table class="listing claims" aria-label={name}>
            <thead>
              <tr>
                <th>Claim</th>
                <th>Meaning</th>
                <th>Value</th>
              </tr>
            </thead>
            <tbody>
              {describeClaims(claims).map(({ fullName, name, meaning, value }) => (
                <tr key={fullName}>
                  <td>
                    <code title={fullName}>{name}</code>
                  </td>
                  <td class="quiet">{meaning}</td>
                  <td>{value}</td>
                </tr>
              ))}
            </tbody>
          </table>
        ) : (
          <p class="quiet">This token is opaque: it is not a JWT, and has no claims to show.</p>
        )}
      </details>
    ))}
  </Card>
);
