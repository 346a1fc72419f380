import { createApp, createElement, Label, Window } from "../../core";
import {
  type AppError,
  attach,
  type Commit,
  type ElementType,
  isSameComponent,
  type Node,
  type Observer,
  ownerOf,
  sourceOf,
} from "../../core/tooling";
import type { Inspector, InspectorOptions } from "../../inspector";
import { CliError, UsageError } from "../errors/cli-error";
import { describeError, formatProblem, formatWithTrace, type Problem, shortPath } from "../errors/problem";
import type { Entry } from "../launch/entry";
import { rereadPictures } from "./pictures";
import type { ReloadTarget } from "./reloader";

const FILES_NAMED = 3;

/** The running app under `edifice dev`, which shows its errors in the terminal, the window and the inspector. */
export class DevApp implements ReloadTarget, Observer {
  private readonly app = createApp(null, { onError: () => {} });
  readonly attached = attach(this.app);
  /** It starts empty, so that Ctrl-C and stray errors are handled while the code loads. */
  readonly stopped = this.app.start();
  private inspector: Inspector | undefined;
  /** The root component on show, once one has rendered. */
  private component: ElementType | undefined;
  private showing = false;
  /** Why the code on disk is not the code that runs. It stays until a good save. */
  private badSave: Problem | undefined;
  /** What a render of the running code threw. It stays until the user has done something that renders. */
  private badRender: Problem | undefined;

  constructor(private readonly entry: Entry) {
    this.attached.watch(this);
  }

  async inspect(options: InspectorOptions): Promise<Inspector> {
    const { attachInspector } = await import("../../inspector");
    try {
      this.inspector = attachInspector(this.app, options);
    } catch (error) {
      throw new CliError((error as Error).message);
    }
    return this.inspector;
  }

  flush(): Node {
    this.attached.flush();
    return this.attached.top;
  }

  show(component: ElementType): boolean {
    const isSame = this.component && isSameComponent(this.component, component);
    this.showing = true;
    const rendered = isSame ? this.attached.refresh() : this.attached.render(createElement(component));
    this.showing = false;
    // An effect's update may fail after the new code has been committed.
    if (this.attached.top.current?.children.some(({ type }) => isSameComponent(type, component)))
      this.component = component;
    if (rendered) {
      this.badRender = undefined;
      this.setBadSave(undefined);
    }
    this.showPlaceholderIfEmpty();
    return rendered;
  }

  showPrevious(): void {
    this.attached.refresh();
  }

  fail(problem: Problem, thrown: unknown): void {
    if (!this.attached.top.current && thrown instanceof UsageError) throw thrown;
    console.error(`\n${formatWithTrace(problem)}\n`);
    this.setBadSave(problem);
    this.showPlaceholderIfEmpty();
  }

  rereadPictures(files: string[]): string[] {
    return rereadPictures(files, this.attached.widgets.all());
  }

  reloaded(files: string[], milliseconds: number): void {
    const more = files.length > FILES_NAMED ? ` and ${files.length - FILES_NAMED} more` : "";
    console.log(
      `Reloaded ${files.slice(0, FILES_NAMED).map(shortPath).join(", ")}${more} in ${Math.ceil(milliseconds)} ms`,
    );
  }

  warn(message: string): void {
    console.error(`edifice: ${message}`);
  }

  onError({ error, phase, node, caught, componentStack }: AppError): void {
    if (caught) return;
    const problem = describeError(error, sourceOf(ownerOf(node)));
    console.error(`\n${[formatWithTrace(problem), componentStack].filter(Boolean).join("\n")}\n`);
    if (phase !== "render") return;
    if (this.showing) {
      this.setBadSave(problem);
    } else {
      this.badRender = problem;
      this.showPanels();
    }
  }

  onCommit({ cause }: Commit): void {
    if (!this.badRender || cause.kind !== "event") return;
    this.badRender = undefined;
    this.showPanels();
  }

  onShown(): void {
    // A window may have opened.
    if (this.badSave ?? this.badRender) this.showPanels();
  }

  private showPlaceholderIfEmpty(): void {
    if (this.component) return;
    const waiting = createElement(Label, { style: { padding: 12 } }, "The app starts as soon as you save a fix.");
    this.attached.render(createElement(Window, { title: this.entry.shownAs, style: { align: "top" } }, waiting));
  }

  private setBadSave(problem: Problem | undefined): void {
    this.badSave = problem;
    this.inspector?.showError(problem ? { ...problem, file: problem.file && shortPath(problem.file) } : null);
    this.showPanels();
  }

  private showPanels(): void {
    const problem = this.badSave ?? this.badRender;
    for (const window of this.attached.widgets.windows()) window.showPanel(problem && formatProblem(problem));
  }
}
