// Makes the picture of the reading list example, whose packages must be installed.
import "edifice/preload";
import { join } from "node:path";
import { createElement } from "edifice";
import { cleanup, render, screen, user } from "edifice/testing";

// By a computed path, so that the type checker does not need those packages.
const { default: App } = await import(join(import.meta.dir, "../examples/reading-list/app.tsx"));

const view = render(createElement(App, null));
await screen.findByText("3 of 6 read");
await user.click(screen.getByText("Moby-Dick"));
await user.type(screen.getByRole("textbox", { name: "Title" }), "Jane Eyre");
await user.type(screen.getByRole("textbox", { name: "Year" }), "47\n");
await screen.findByText("Say who wrote it.");
await Bun.write(join(import.meta.dir, "../docs/images/example-reading-list.png"), view.screenshot());
await cleanup();
