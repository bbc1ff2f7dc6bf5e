import { decodeAs } from '../text-files/decode.ts';

/** Stands in for the package of this name in the build: the .msg library needs one function of it, which browsers have. */
export const decode = (bytes: Uint8Array, encoding: string) => decodeAs(encoding, bytes);
