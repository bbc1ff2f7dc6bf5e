import { IrohError } from '../iroh/errors.ts';
import { asList, asText, isObject, parseJson } from '../iroh/json.ts';

export interface PastedClient {
  clientId: string;
  name?: string;
  scopes: string[];
  /** What will stop a sign-in until it is put right. */
  warnings: string[];
}

/** Reads IROH's reply to a client's creation, also with a prompt or HTTP headers pasted around it. */
export function readClientReply(text: string, redirectUri: string): PastedClient {
  if (/"[\w-]*(password|secret)"\s*:\s*"[^"]|"client-type"\s*:\s*"confidential"/i.test(text)) {
    throw new IrohError(
      'setup',
      'This is a confidential client, or has a password. A browser cannot keep a password secret, so it was refused and nothing was stored. Create a public client instead.',
    );
  }
  const reply = parseJson(text.slice(text.indexOf('{'), text.lastIndexOf('}') + 1));
  const clientId = isObject(reply) && asText(reply.id);
  if (!clientId) {
    throw new IrohError(
      'setup',
      'This is not IROH’s reply: it should be JSON with an "id". Paste all of it, from { to }.',
    );
  }
  const lacks = (field: string, item: string) => field in reply && !asList(reply[field]).includes(item);
  return {
    clientId,
    name: asText(reply.name),
    scopes: asList(reply.scopes).map(String),
    warnings: [
      reply['approved?'] === false && 'An IROH administrator has not approved this client yet.',
      reply['enabled?'] === false && 'This client is disabled.',
      lacks('redirects', redirectUri) && `Its redirects do not include ${redirectUri}.`,
      lacks('grants', 'auth-code') && 'Its grants do not include auth-code.',
    ].filter((warning) => warning !== false),
  };
}
