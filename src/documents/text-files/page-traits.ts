import type { Trait } from '../part.ts';
import { type Attributes, walkMarkup } from './markup.ts';

/** A kit may hide the typing with a style, and so not use a real password field. */
const PASSWORD = /passw|pwd|kennwort|mot de passe|contraseña|senha/i;
const SCRIPT_ADDRESS = /^\s*javascript:/i;

const asksForPassword = (attributes: Attributes) =>
  attributes.get('type')?.toLowerCase() !== 'hidden' &&
  ['type', 'name', 'id', 'placeholder'].some((name) => PASSWORD.test(attributes.get(name) ?? ''));

function traitOfTag(name: string, attributes: Attributes): Trait | undefined {
  if (name === 'input' && asksForPassword(attributes)) return 'password field';
  const isData = /json/i.test(attributes.get('type') ?? '');
  if (/^(?:\w+:)?script$/.test(name) && !isData) return 'script';
  if (
    attributes.has('onload') ||
    attributes.has('onerror') ||
    SCRIPT_ADDRESS.test(attributes.get('src') ?? '')
  )
    return 'script';
  const isRefresh = name === 'meta' && attributes.get('http-equiv')?.toLowerCase() === 'refresh';
  return isRefresh && /url\s*=/i.test(attributes.get('content') ?? '') ? 'redirect' : undefined;
}

/** What a web page or an SVG picture would do in a browser. Nothing is run to find out. */
export function traitsOfPage(source: string): Trait[] {
  const traits = new Set<Trait>();
  walkMarkup(source, false, {
    open(name, attributes) {
      const trait = traitOfTag(name, attributes);
      if (trait) traits.add(trait);
    },
  });
  return [...traits];
}
