import { asObject } from './json.ts';
import { type IrohFetch, postJson, readReply } from './transport.ts';

export interface Observable {
  type: string;
  value: string;
}

export const observableKey = ({ type, value }: Observable) => `${type} ${value}`;

const isObservableList = (body: unknown): body is Observable[] =>
  Array.isArray(body) &&
  body.map(asObject).every(({ type, value }) => typeof type === 'string' && typeof value === 'string');

export const inspect = async (
  fetch: IrohFetch,
  content: string,
  signal?: AbortSignal,
): Promise<Observable[]> =>
  readReply(await fetch('/iroh/iroh-inspect/inspect', postJson({ content }, { signal })), isObservableList);
