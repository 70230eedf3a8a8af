import { pack, unpack } from '../../../shared/common/pack.ts';

/** Base64 of a packed value. `value` is never set: it only carries the type. */
export interface PackedText<Value> {
  text: string;
  value?: Value;
}

/** For what a screen shows, since JSON has no NaN. */
export function packText<Value>(value: Value): PackedText<Value> {
  return { text: Buffer.from(pack(value)).toString('base64') };
}

export function unpackText<Value>({ text }: PackedText<Value>): Value {
  return unpack<Value>(new Uint8Array(Buffer.from(text, 'base64')).buffer);
}
