/** The folders and files that only `edifice dev` needs, by their paths in the checkout. */
export const DEVELOPMENT_CODE = [
  "inspector/",
  "cli/reload/",
  "core/session/",
  "core/testing/",
  "core/tooling/attached-app.ts",
  "node_modules/elysia/",
  "node_modules/oxc-parser/",
  "node_modules/magic-string/",
];

/** What only `edifice mcp` needs, in its own process or in the app's. */
export const AGENT_CODE = /^(inspector\/agent|cli\/mcp|cli\/commands\/mcp|node_modules\/(zod|@modelcontextprotocol)\/)/;

export function isDevelopmentCode(path: string): boolean {
  return AGENT_CODE.test(path) || DEVELOPMENT_CODE.some((part) => path.startsWith(part));
}
