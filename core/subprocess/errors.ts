// Copying an error between processes loses its cause and its fields, and the name of a class of the app's own.
const CLASSES = {
  RangeError,
  TypeError,
  SyntaxError,
  ReferenceError,
  EvalError,
  URIError,
  AggregateError,
  DOMException,
};
const DEEPEST_CAUSE = 8;

export interface SentError {
  /** The built-in class that it is an instance of, if that is not just Error. */
  builtIn: keyof typeof CLASSES | undefined;
  name: string;
  message: string;
  stack: string;
  /** Its own fields, such as `code`, as far as they can be copied. */
  fields: Record<string, unknown>;
  cause?: SentError;
  /** Of an AggregateError. */
  errors?: SentError[];
}

function canBeCopied(value: unknown): boolean {
  try {
    structuredClone(value);
    return true;
  } catch {
    return false;
  }
}

export function packError(thrown: unknown, depth = 0): SentError {
  const { name = "Error", message = String(thrown), stack, cause } = (thrown ?? {}) as Partial<Error>;
  const own = thrown instanceof Error ? [...Object.entries(thrown), ["cause", cause] as const] : [];
  const packInner = (inner: unknown): SentError => packError(inner, depth + 1);
  const goesOn = depth < DEEPEST_CAUSE;
  return {
    builtIn: (Object.keys(CLASSES) as (keyof typeof CLASSES)[]).find((key) => thrown instanceof CLASSES[key]),
    name: String(name),
    message: String(message),
    stack: String(stack ?? message),
    fields: Object.fromEntries(own.filter(([, value]) => value !== undefined && canBeCopied(value))),
    cause: goesOn && cause instanceof Error ? packInner(cause) : undefined,
    errors: goesOn && thrown instanceof AggregateError ? thrown.errors.map(packInner) : undefined,
  };
}

function construct({ builtIn, name, message, errors = [] }: SentError): Error {
  if (builtIn === "DOMException") return new DOMException(message, name);
  if (builtIn === "AggregateError") return new AggregateError(errors.map(unpackError), message);
  return new (builtIn ? CLASSES[builtIn] : Error)(message);
}

export function unpackError(sent: SentError): Error {
  const error = construct(sent);
  const { name, stack, fields, cause } = sent;
  // Not by assignment, as a DOMException's name has only a getter.
  for (const [key, value] of Object.entries({ ...fields, name, stack, ...(cause && { cause: unpackError(cause) }) })) {
    const enumerable = key in fields && key !== "cause";
    Object.defineProperty(error, key, { value, enumerable, writable: true, configurable: true });
  }
  return error;
}
