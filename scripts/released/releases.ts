/** A commit whose exports, props, flags and routes keep working in every later one. */
export interface Release {
  commit: string;
  /** Test files that import only the public API and still cannot run against later code, each with the reason. */
  leftOut: Record<string, string>;
  /** Single tests that fail now and then on the release itself, by name, each with the reason. */
  unreliable: Record<string, string>;
  /** Single tests that expect an error for something that works now, by name, each with the reason. */
  noLongerRefused: Record<string, string>;
  /**
   * Test helpers that reach into the source only to start Qt or to read a widget back. Today's copy stands in for the
   * released one, so that the tests which use them can run.
   */
  helpersFromToday: string[];
}

export const releases: Release[] = [
  {
    commit: "422fe9a",
    leftOut: {
      "tests/exports.test.ts": "It refuses new exports, which a later release may add.",
      "tests/cli/install.test.ts": "It packs the git checkout that it stands in.",
      "tests/cli/lifecycle.test.ts": "One of its apps imports a file of the core by its path.",
      "tests/qt/event-loop.test.ts": "Its apps import a file of the core by its path.",
    },
    unreliable: {
      "reconnects by itself, and shows what happened meanwhile":
        "It stops the app behind a mocked socket, which Chromium may then report as an error. Today's copy does not.",
    },
    noLongerRefused: {
      "says where hooks come from, if they are imported from React": "An app can now import hooks from React.",
    },
    helpersFromToday: ["tests/support/cli.ts", "tests/cli/panel-reader.ts", "tests/inspector/harness.ts"],
  },
];
