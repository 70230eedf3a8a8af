/** For a key that comes from the user: "constructor" must not find what every object inherits. */
export function ownValue<Value>(fields: Record<string, Value>, key: string): Value | undefined {
  return Object.hasOwn(fields, key) ? fields[key] : undefined;
}
