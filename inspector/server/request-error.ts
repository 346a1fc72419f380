import { isSessionError } from "../../core/tooling";

/** A request that is not carried out. The message is for the user, and the status for HTTP. */
export class RequestError extends Error {
  constructor(
    readonly status: 400 | 401 | 403 | 404 | 409 | 413 | 422 | 500,
    message: string,
  ) {
    super(message);
  }
}

/** Anything but a RequestError or a bad session is the inspector's own fault, and says so. */
export function toRequestError(error: unknown): RequestError {
  if (error instanceof RequestError) return error;
  if (isSessionError(error)) return new RequestError(400, error.message);
  return new RequestError(
    500,
    `The inspector failed: ${error instanceof Error ? error.message : "for no known reason"}`,
  );
}
