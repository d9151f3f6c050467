const BASE_DIGITS = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ@_';

/** Reads a constant such as `10`, `010`, `0x10` or `2#10`, wrapping at 64 bits. */
export function parseInteger(token: string): bigint | undefined {
  if (token === '0x' || token === '0X') return 0n;
  const [, prefix, digits] = /^(0[xX]|[1-9]\d?#|0(?=.)|(?=\d))([\w@]+)$/.exec(token) ?? [];
  if (prefix === undefined || digits === undefined) return undefined;
  const base = prefix.endsWith('#') ? Number.parseInt(prefix, 10) : ([10, 8, 16][prefix.length] ?? 10);
  if (base < 2 || base > 64) return undefined;
  let value = 0n;
  for (const character of base <= 36 ? digits.toLowerCase() : digits) {
    const digit = BASE_DIGITS.indexOf(character);
    if (digit >= base) return undefined;
    value = BigInt.asIntN(64, value * BigInt(base) + BigInt(digit));
  }
  return value;
}
