import { timingSafeEqual } from "node:crypto";
import { RequestError } from "./request-error";

// Any port, since an SSH tunnel or a container may show the server under another.
const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d{1,5})?$/i;

function isToken(given: string | null | undefined, token: string): boolean {
  const bytes = Buffer.from(given ?? "");
  return bytes.length === token.length && timingSafeEqual(bytes, Buffer.from(token));
}

/** Why a request may not be served, if it may not. */
export function refusalOf({ headers, url }: Request, token: string, port: number): RequestError | undefined {
  const host = headers.get("host") ?? "";
  if (!LOOPBACK_HOST.test(host)) return new RequestError(403, "The inspector answers only as localhost or 127.0.0.1.");
  const origin = headers.get("origin");
  const ownOrigins = [host.toLowerCase(), `localhost:${port}`, `127.0.0.1:${port}`].map((name) => `http://${name}`);
  if (origin !== null && !ownOrigins.includes(origin))
    return new RequestError(403, "The inspector answers no other site.");
  const bearer = /^Bearer (.*)$/i.exec(headers.get("authorization") ?? "")?.[1];
  if (isToken(bearer, token) || isToken(URL.parse(url)?.searchParams.get("token"), token)) return undefined;
  return new RequestError(401, "The token is missing or wrong. Use the address that the app printed as it started.");
}
