// Every error that the library throws has a `code`. Its message says what was passed, and what
// would have been accepted.

function coded<E extends Error>(error: E, code: string): E {
  return Object.assign(error, { code });
}

export function codedError(message: string, code: string): Error {
  return coded(new Error(message), code);
}

/**
 * A short description of any value, for an error message. No getter or Proxy trap can make it
 * throw.
 */
export function describe(value: unknown): string {
  if (typeof value === 'string') {
    return `'${value.length > 40 ? `${value.slice(0, 40)}...` : value}'`;
  }
  if (typeof value === 'bigint') {
    return BigInt.asIntN(128, value) === value ? `${value}n` : 'a huge bigint';
  }
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  try {
    const tag = Object.prototype.toString.call(value).slice(8, -1);
    return tag === 'Object' ? 'an object' : `${/^[AEIO]/.test(tag) ? 'an' : 'a'} ${tag}`;
  } catch {
    return 'an object';
  }
}

/** The object's own `toString`, as the types of Arrow and stdlib have one. Undefined if it has none. */
export function nameOf(value: unknown): string | undefined {
  try {
    const name = String(value);
    return name.startsWith('[') ? undefined : name;
  } catch {
    return undefined;
  }
}

export function typeError(message: string): TypeError {
  return coded(new TypeError(message), 'ERR_INVALID_ARG_TYPE');
}

export function valueError(message: string): TypeError {
  return coded(new TypeError(message), 'ERR_INVALID_ARG_VALUE');
}

export function rangeError(message: string): RangeError {
  return coded(new RangeError(message), 'ERR_OUT_OF_RANGE');
}

export function mustBe(name: string, expected: string, value: unknown): string {
  return `${name} must be ${expected}, but is ${describe(value)}`;
}
