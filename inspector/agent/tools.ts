// The tools that an app answers. `edifice mcp` offers them to its client, and the app checks each call against them.
// An agent reads all of these descriptions in every conversation, so they are as short as they can be.
import { z } from "zod";
import { TYPED_CHARACTERS } from "../limits";

const LONGEST_WAIT_SECONDS = 30;

const whole = z.int().min(0).max(1e9);
const pixels = z.number().min(-100_000).max(100_000);
const words = z.string().min(1).max(2000);
const from = whole.optional();
const point = { x: pixels.optional(), y: pixels.optional() };

const target = z.strictObject({
  testId: words.optional(),
  text: words.optional(),
  node: z.union([z.number(), z.string()]).optional(),
});

interface Tool<Shape extends z.ZodRawShape> {
  description: string;
  input: z.ZodObject<Shape, z.core.$strict>;
  readOnly: boolean;
}

function reads<Shape extends z.ZodRawShape>(description: string, shape: Shape): Tool<Shape> {
  return { description, input: z.strictObject(shape), readOnly: true };
}

function acts<Shape extends z.ZodRawShape>(description: string, shape: Shape): Tool<Shape> {
  return { ...reads(description, shape), readOnly: false };
}

export const TOOLS = {
  get_tree: reads(
    "What the app shows, one line for each component and widget, with open menus and dialogs first. Tables and lists show the rows in view. Narrow it with target or depth.",
    { target: target.optional(), depth: whole.optional(), from },
  ),
  find: reads(
    "Lists the nodes that fit all that is given. text, testId and name (of a component or element) match any part, in any case. role is as in tests: button, cell, menuitem… wait is the seconds to wait for a visible match.",
    {
      text: words.optional(),
      testId: words.optional(),
      name: words.optional(),
      role: words.optional(),
      wait: z.number().min(0).max(LONGEST_WAIT_SECONDS).optional(),
      from,
    },
  ),
  get_node: reads(
    'The source line, place, props and hooks of a node, by default the root component and the connected stores. path opens one prop, hook or store, as in "todos[2].tags", or with "text" the whole text.',
    { target: target.optional(), path: words.optional(), from },
  ),
  screenshot: reads("Pictures of the open windows, menus and dialogs, or of one target.", {
    target: target.optional(),
  }),
  click: acts(
    "Clicks a widget, row, cell, tab, menu item or dialog button. Click a dropdown or menu to open it, then click its item. x and y are pixels from the target's corner.",
    {
      target,
      button: z.enum(["left", "right"]).optional(),
      double: z.boolean().optional(),
      modifiers: z.array(z.enum(["Ctrl", "Shift", "Alt", "Meta"])).optional(),
      ...point,
    },
  ),
  type: acts(
    'Types into a field, by default the focused one. "\\n" is Enter. replace types over all that the field holds.',
    { target: target.optional(), text: z.string().max(TYPED_CHARACTERS), replace: z.boolean().optional() },
  ),
  press: acts('Presses a key such as "Enter", "ArrowDown" or "Ctrl+S". With target, the focus moves there first.', {
    key: z.string().min(1).max(100),
    target: target.optional(),
  }),
  hover: acts("Moves the pointer onto a target.", { target, ...point }),
  scroll: acts("Turns the mouse wheel over a target, by pages. Negative is up, or with sideways left.", {
    target,
    pages: z.number().min(-50).max(50),
    sideways: z.boolean().optional(),
  }),
  set_state: acts(
    'Sets state, or a part of it, to a JSON value. path starts with the name or index of the hook, as in "count" or "todos[2].done". target is the component or anything in it, and is needed only if several have that state.',
    { path: words, value: z.unknown(), target: target.optional() },
  ),
  get_history: reads(
    "The newest updates, each with its entry number, cause and change of state. A run, such as typing or a stream, takes one line unless unfold is set. before gives older entries, and entry the details of one.",
    { before: whole.optional(), entry: whole.optional(), unfold: z.boolean().optional(), from },
  ),
  travel: acts(
    "Shows the app as it was at an entry of the history, or with null at present. The past can be read, and takes no input.",
    { to: whole.nullable() },
  ),
  resume: acts("Makes the app go on from the entry that travel shows, and discards the later entries.", {}),
  get_errors: reads(
    "Why a saved file failed to load, what the app has thrown, and warnings such as of a misspelt prop. Newest first.",
    { from },
  ),
  copy_as_test: acts(
    'A file for `bun test` that repeats the input so far and checks the result. saveAs, such as "adding.test.ts", writes it to a new file beside the root component.',
    {
      saveAs: z
        .string()
        .regex(/^\w[\w.-]*\.test\.tsx?$/, "Expected a name such as adding.test.ts, with no folder")
        .optional(),
    },
  ),
};

export type ToolName = keyof typeof TOOLS;
export type Arguments<Name extends ToolName> = z.infer<(typeof TOOLS)[Name]["input"]>;
export type Target = z.infer<typeof target>;

export interface Answer {
  text: string;
  /** PNGs in Base64. */
  pictures?: string[];
  /** A file for `edifice mcp` to write, so that no request can make the app write one. */
  file?: { folder: string; contents: string };
}
