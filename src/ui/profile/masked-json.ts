import { scrubTokens } from '../../iroh/secrets.ts';

/** An organization's `scim` settings can hold an access token. */
export const maskedJson = (value: unknown) =>
  scrubTokens(
    JSON.stringify(
      value,
      (key, field) => (/token|secret|password/i.test(key) && typeof field === 'string' ? '[hidden]' : field),
      2,
    ),
  );
