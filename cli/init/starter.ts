import manifest from "../../package.json";
import type { EdificeSource } from "./edifice-source";

export const app = `import { Button, HBoxView, Label, TextInput, useState, useTheme, VBoxView, Window } from "edifice";

export default function App() {
  useTheme();
  const [name, setName] = useState("");
  const [count, setCount] = useState(0);
  return (
    <Window title="Hello">
      <VBoxView style={{ padding: 24, gap: 12, minWidth: 320, align: "top" }}>
        <Label style={{ fontSize: 22 }}>Hello, {name || "world"}!</Label>
        <TextInput text={name} placeholderText="Your name" onChange={setName} />
        <HBoxView style={{ gap: 12 }}>
          <Label>Count: {count}</Label>
          <Button title="Add one" variant="primary" onClick={() => setCount((n) => n + 1)} />
        </HBoxView>
      </VBoxView>
    </Window>
  );
}
`;

export const test = `import { expect, test } from "bun:test";
import { render, screen, user } from "edifice/testing";
import App from "./app";

test("greets you by the name that you type", async () => {
  render(<App />);
  await user.type(screen.getByPlaceholder("Your name"), "Ada");
  expect(screen.getByText(/^Hello,/).text).toBe("Hello, Ada!");
});

test("counts clicks", async () => {
  render(<App />);
  await user.click(screen.getByText("Add one"));
  expect(screen.getByText(/^Count/).text).toBe("Count: 1");
});
`;

export const tsconfig = `{
  "compilerOptions": {
    "target": "ESNext",
    "module": "Preserve",
    "moduleResolution": "bundler",
    "lib": ["ESNext"],
    "types": ["bun"],
    "jsx": "react-jsx",
    "jsxImportSource": "edifice",
    "strict": true,
    "skipLibCheck": true,
    "noEmit": true
  },
  "include": ["edifice-env.d.ts", "**/*"],
  "exclude": ["node_modules", "dist"]
}
`;

/** Bun declares `import.meta.hot` too, with fewer members and as if it were always there. The first declaration wins. */
export const environmentTypes = `// tsconfig.json lists this file first, so that it takes the place of Bun's own type for import.meta.hot.
interface ImportMeta {
  /** Defined only under \`edifice dev\`. */
  hot?: {
    /** Keeps what you put in it from one run of this module to the next. */
    readonly data: any;
    /** Calls back before this module runs again, and when the app stops importing it. A promise is awaited. */
    dispose(callback: (data: any) => unknown): void;
    /** Calls back when the app stops importing this module. */
    prune(callback: (data: any) => unknown): void;
    // The rest do nothing. They are there for code that was written for Vite.
    accept(callback?: (module: any) => void): void;
    accept(modules: string | readonly string[], callback?: (modules: any) => void): void;
    acceptExports(names: string | readonly string[], callback?: (module: any) => void): void;
    decline(): void;
    invalidate(message?: string): void;
    on(event: string, listener: (payload: any) => void): void;
    off(event: string, listener: (payload: any) => void): void;
    send(event: string, payload?: unknown): void;
  };
}
`;

export const bunfig = `# Under \`bun test\` and plain \`bun\`, this gives packages that import "react" the React that Edifice provides.
preload = ["edifice/preload"]

[test]
preload = ["edifice/preload"]

[install]
# Before \`bun install\`, Bun would fetch the package named edifice from the registry, which is another project.
auto = "disable"
`;

export const agents = `# Working on this app

This is a desktop app made with Edifice: function components and hooks, as in React, on Qt widgets. There is no DOM and
no CSS. Import elements and hooks from \`edifice\`. Their props are documented in the types.

## Run

\`bun edifice dev app.tsx\` opens the app and reloads it on every save, with its state kept. It runs until it is stopped,
so start it in the background. Add \`--headless\` to open no window.

## Test

\`bun test\` clicks real widgets and needs no display. Tests use \`render\`, \`screen\` and \`user\` from
\`edifice/testing\`, which follow Testing Library. \`bun run typecheck\` checks the types.

## Inspect

\`bun edifice mcp\` is an MCP server for the app that runs under \`dev\`. Add it to your client's settings:

\`\`\`json
{ "mcpServers": { "edifice": { "command": "bun", "args": ["edifice", "mcp"] } } }
\`\`\`

- Look with \`get_tree\`, \`find\`, \`get_node\` and \`screenshot\`. After an edit, check \`get_errors\`.
- Act with \`click\`, \`type\`, \`press\` and \`set_state\`.
- Rewind with \`get_history\`, \`travel\` and \`resume\`.
- Turn what you did into a test with \`copy_as_test\`.
`;

export const gitignore = "node_modules/\ndist/\n";

export const scripts = {
  dev: "edifice dev app.tsx",
  start: "edifice run app.tsx",
  build: "edifice build app.tsx",
  test: "bun test",
  typecheck: "tsc --noEmit",
};

export function packageJson(name: string, { source, overrides }: EdificeSource): string {
  const devDependencies = {
    "@types/bun": manifest.dependencies["@types/bun"],
    typescript: manifest.devDependencies.typescript,
  };
  const packages = { dependencies: { edifice: source }, devDependencies };
  const replaced = Object.keys(overrides).length > 0 ? { overrides } : {};
  const contents = { name, version: "0.1.0", private: true, type: "module", scripts, ...packages, ...replaced };
  return `${JSON.stringify(contents, null, 2)}\n`;
}
