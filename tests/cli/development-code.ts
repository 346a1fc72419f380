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

export function isDevelopmentCode(path: string): boolean {
  return DEVELOPMENT_CODE.some((part) => path.startsWith(part));
}
