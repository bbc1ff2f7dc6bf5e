import { Set as AsnSet, Constructed, Integer, ObjectIdentifier, OctetString, Sequence } from 'asn1js';

const sequence = (...value) => new Sequence({ value });
const tagged = (value) => new Constructed({ idBlock: { tagClass: 3, tagNumber: 0 }, value: [value] });
const identifier = (number) => new ObjectIdentifier({ value: `1.2.840.113549.1.7.${number}` });
const contentInfo = (type, content) => Buffer.from(sequence(identifier(type), tagged(content)).toBER());

/** CMS SignedData with no signer. With no content it is a detached signature; a streaming signer cuts the content up. */
export function signedData(content = '', { streamed = false } = {}) {
  const octets = (text) => new OctetString({ valueHex: Buffer.from(text) });
  const whole = streamed
    ? new OctetString({
        idBlock: { isConstructed: true },
        isConstructed: true,
        lenBlock: { isIndefiniteForm: true },
        value: (content.match(/.{1,20}/gs) ?? []).map(octets),
      })
    : octets(content);
  const encapsulated = content ? sequence(identifier(1), tagged(whole)) : sequence(identifier(1));
  return contentInfo(2, sequence(new Integer({ value: 1 }), new AsnSet(), encapsulated, new AsnSet()));
}

export const ENVELOPED_DATA = contentInfo(3, sequence(new Integer({ value: 0 }), new AsnSet()));

export const AUTH_ENVELOPED_DATA = Buffer.from(
  sequence(new ObjectIdentifier({ value: '1.2.840.113549.1.9.16.1.23' }), tagged(sequence())).toBER(),
);

export const base64Entity = (type, bytes) =>
  `Content-Type: ${type}\nContent-Transfer-Encoding: base64\n\n${bytes.toString('base64')}\n`;

export const opaque = (bytes) => base64Entity('application/pkcs7-mime; name=smime.p7m', bytes);

export const clearSigned = (
  entity,
  signature = base64Entity('application/pkcs7-signature; name=smime.p7s', signedData()),
) =>
  `Content-Type: multipart/signed; boundary=signed\n\n--signed\n${entity}\n--signed\n${signature}\n--signed--\n`;
