/** A commit whose exports, props, flags and routes keep working in every later one. */
export interface Release {
  commit: string;
  /** Test files that import only the public API and still cannot run against later code, each with the reason. */
  leftOut: Record<string, string>;
  /** Single tests that fail now and then on the release itself, by name, each with the reason. */
  unreliable: Record<string, string>;
  /** Single tests that only forbid an addition, such as a new element, by name, each with the reason. */
  forbidAdditions: Record<string, string>;
  /** Assertions that forbid an addition, in tests that check more than that. The rest of each test still runs. */
  amended: { file: string; from: string; to: string; reason: string }[];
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
    forbidAdditions: {
      "every element has a card": "The release's gallery cannot show the elements that came later.",
      "says where hooks come from, if they are imported from React": "An app can now import hooks from React.",
    },
    amended: [
      {
        file: "tests/cli/init.test.ts",
        from: ".sort()).toEqual(files)",
        to: ".sort()).toEqual(expect.arrayContaining(files))",
        reason: "`edifice init` writes more files now.",
      },
      {
        file: "tests/cli/reload-elements.test.ts",
        // biome-ignore lint/suspicious/noTemplateCurlyInString: It is the source text of the assertion.
        from: "expect(tags.filter((name) => !EVERYTHING.includes(`<E.${name}`))).toEqual([]);",
        to: "",
        reason: "Its app cannot hold the elements that came later.",
      },
    ],
    helpersFromToday: ["tests/support/cli.ts", "tests/cli/panel-reader.ts", "tests/inspector/harness.ts"],
  },
];
