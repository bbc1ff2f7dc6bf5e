import { asObject } from './json.ts';
import { type IrohFetch, postJson, readReply } from './transport.ts';

/** A value and IROH's name for its kind, such as `ip`, `domain` or `sha256`. */
export interface Observable {
  type: string;
  value: string;
}

export const observableKey = ({ type, value }: Observable) => `${type} ${value}`;

const isObservableList = (body: unknown): body is Observable[] =>
  Array.isArray(body) &&
  body.map(asObject).every(({ type, value }) => typeof type === 'string' && typeof value === 'string');

/** The observables in a text, each once. Send clean text: whether IROH refangs is unknown. */
export const inspect = async (
  fetch: IrohFetch,
  content: string,
  signal?: AbortSignal,
): Promise<Observable[]> =>
  readReply(await fetch('/iroh/iroh-inspect/inspect', postJson({ content }, { signal })), isObservableList);
