import { type Node, nodeName } from "../../core/tooling";
import { detailsOfEntry, summarise } from "../describe/entries";
import { detailsOfNode } from "../describe/node";
import { viewsOfStores } from "../describe/stores";
import { TreeMirror } from "../describe/tree";
import type { Inspection, Watcher } from "../inspection";
import type { Command, HistoryUpdate, Outline, Picture, ServerMessage, Update, View } from "../protocol";
import { requireWindow, takePictures } from "../qt/pictures";
import { geometryOf, ownNode } from "../qt/widgets";
import { draftAt, parseDraft, replaceAt } from "../values/edit";
import { toRequestError } from "./request-error";
import { toCommand } from "./schemas";
import { Throttle } from "./throttle";

/** Entries are described this many at a time, so that the app is never held up for long. */
const ENTRIES_PER_UPDATE = 250;

function isPointing(command: Command): boolean {
  const input = command.type === "input" ? command.input : undefined;
  return command.type === "nodeAt" || (input?.type === "mouse" && input.action === "move");
}

/** One open page: what it looks at, and what it has been told. */
export class PageLink implements Watcher {
  private view: View = { selected: null, hovered: null, open: {}, entry: null, pictures: false };
  private readonly updates: Throttle;
  private readonly pictures: Throttle;
  private readonly mirror: TreeMirror;
  private ignoreRepaints: (() => void) | undefined;
  private outlined: Node | undefined;
  private treeIsStale = true;
  private lastEntrySent = 0;
  /** The ids of the entries that the page has. */
  private entriesSent: number[] = [];
  private entryDescribed: number | null = null;
  /** The last of each part of an update, as JSON. */
  private readonly told = new Map<string, string>();
  private pictureHashes = new Map<number, number | bigint>();

  constructor(
    private readonly inspection: Inspection,
    private readonly send: (message: ServerMessage) => void,
  ) {
    this.updates = new Throttle(inspection, () => this.attempt(() => this.sendUpdate()));
    this.pictures = new Throttle(inspection, () => this.attempt(() => this.sendPictures()));
    this.mirror = new TreeMirror(inspection.app);
    const limits = { ...inspection.history.limits, sessionBytes: inspection.app.sessions.maxBytes };
    send({ type: "hello", name: inspection.name, limits });
    inspection.watch(this);
    this.updates.request();
  }

  close(): void {
    this.updates.stop();
    this.pictures.stop();
    this.ignoreRepaints?.();
    this.outline(undefined);
    this.inspection.unwatch(this);
  }

  onChange(): void {
    this.treeIsStale = true;
    this.updates.request();
    // A window that has closed paints nothing.
    if (this.view.pictures) this.pictures.request();
  }

  private readonly onRepaint = (): void => {
    if (this.view.pictures) this.pictures.request();
    if (this.view.selected !== null || this.view.hovered !== null) this.updates.request();
  };

  onPick(node: number): void {
    this.send({ type: "picked", node });
  }

  async receive(message: unknown): Promise<void> {
    const given = (message as { id?: unknown } | null | undefined)?.id;
    const id = typeof given === "number" ? given : null;
    try {
      const result = (await this.obey(toCommand(message))) ?? null;
      if (id !== null) this.send({ type: "reply", id, result });
    } catch (error) {
      this.send({ type: "reply", id, error: toRequestError(error).message });
    }
  }

  private obey(command: Command): unknown {
    const { inspection } = this;
    if (command.type === "ack") return (command.channel === "update" ? this.updates : this.pictures).acknowledge();
    if (command.type === "view") return this.look(command.view);
    this.updates.hurry();
    // Pictures are dear, and a pointer that only moves is no reason to take them faster.
    if (!isPointing(command)) this.pictures.hurry();
    switch (command.type) {
      case "nodeAt":
        return ownNode(inspection.app, requireWindow(inspection.app, command.window).elementAt(command.x, command.y))
          ?.id;
      case "travel":
        return inspection.travel(command.to);
      case "resume": {
        const notSetBack = inspection.resume();
        return notSetBack.length > 0 ? notSetBack : null;
      }
      case "mute":
        return inspection.mute(command.component, command.muted);
      case "draft":
        return draftAt(inspection.shownNode(command.node)[1].values[command.hook], command.path);
      case "edit": {
        const edit = (state: unknown): unknown =>
          replaceAt(state, command.path, (old) => parseDraft(command.text, old));
        return inspection.setState(command.node, command.hook, edit);
      }
      case "input":
        // A menu that closes paints nothing.
        return inspection.input(command.input).finally(this.onRepaint);
      case "pick":
        return inspection.pick(command.on);
      case "clearErrors":
        return inspection.clearErrors();
      case "test":
        return inspection.recorder.testSource();
    }
  }

  private look(view: View): void {
    const before = this.view;
    this.view = view;
    if (view.pictures && !before.pictures) this.pictures.request();
    this.updates.request();
    // A page that follows a filtered list changes its view at every update, and that is not the user's doing.
    const follows = view.entry !== before.entry && (view.entry ?? 0) >= this.lastEntrySent;
    if (!follows) this.updates.hurry();
  }

  /** Only on a change, so that a page does not undo the outline of another. */
  private outline(node: Node | undefined): void {
    if (node !== this.outlined) this.inspection.marks.outline(node);
    this.outlined = node;
  }

  /** Whatever goes wrong in describing the app must not end it. */
  private attempt(send: () => boolean): boolean {
    try {
      return send();
    } catch (error) {
      console.error("The inspector could not update its page.", error);
      return false;
    }
  }

  private ifNew<T>(part: string, value: T): T | undefined {
    const text = JSON.stringify(value);
    if (this.told.get(part) === text) return undefined;
    this.told.set(part, text);
    return value;
  }

  private sendUpdate(): boolean {
    const { inspection, view } = this;
    const { history } = inspection;
    const update: Update = { tree: this.treeIsStale ? this.mirror.update() : undefined, history: this.historyNews() };
    this.treeIsStale = false;
    this.outline(this.mirror.node(view.hovered));
    const node = this.mirror.node(view.selected);
    update.details = this.ifNew(
      "details",
      node?.shown ? detailsOfNode(inspection.app, node, node.shown, history, view.open) : null,
    );
    const entryId = view.entry ?? this.entriesSent.at(-1) ?? 0;
    if (entryId !== this.entryDescribed) {
      const entry = history.find(entryId);
      update.entry = entry ? detailsOfEntry(entry) : null;
      this.entryDescribed = entryId;
    }
    update.stores = this.ifNew("stores", viewsOfStores(inspection.stores, view.open));
    update.notSetBack = this.ifNew("notSetBack", inspection.notSetBack());
    update.status = this.ifNew("status", inspection.status());
    update.errors = this.ifNew("errors", inspection.errors);
    update.loadError = this.ifNew("loadError", inspection.loadError);
    update.outlines = this.ifNew("outlines", [...this.outlineOf("selected"), ...this.outlineOf("hovered")]);
    if (Object.values(update).every((part) => part === undefined)) return false;
    this.send({ type: "update", ...update });
    return true;
  }

  private historyNews(): HistoryUpdate | undefined {
    const { entries } = this.inspection.history;
    const known = entries.findLastIndex(({ id }) => id <= this.lastEntrySent);
    const keep = {
      first: entries[0]?.id ?? 0,
      from: entries[1]?.id ?? Number.MAX_SAFE_INTEGER,
      to: entries[known]?.id ?? 0,
    };
    const added = entries.slice(known + 1, known + 1 + ENTRIES_PER_UPDATE).map(summarise);
    const kept = new Set(entries.slice(0, known + 1).map(({ id }) => id));
    const removed = this.entriesSent.filter((id) => id >= keep.from && id <= keep.to && !kept.has(id));
    this.entriesSent = [...kept, ...added.map(({ id }) => id)];
    this.lastEntrySent = added.at(-1)?.id ?? this.lastEntrySent;
    if (known + 1 + added.length < entries.length) this.updates.request();
    return this.ifNew("keep", keep) || added.length + removed.length > 0 ? { keep, removed, added } : undefined;
  }

  private outlineOf(kind: Outline["kind"]): Outline[] {
    const node = this.mirror.node(this.view[kind]);
    const geometry = node && geometryOf(this.inspection.app, node, { clipped: true });
    return geometry ? [{ kind, name: nodeName(node), window: geometry.window.id, rect: geometry.rect }] : [];
  }

  private sendPictures(): boolean {
    if (!this.view.pictures) return false;
    const taken = takePictures(this.inspection.app);
    // Not before there is a window, since Qt may not have started.
    if (taken.length > 0) this.ignoreRepaints ??= this.inspection.app.watch({ onRepaint: this.onRepaint });
    const hashes = new Map<number, number | bigint>();
    const pictures = taken.map(({ png, ...picture }): Picture => {
      const hash = Bun.hash(png);
      hashes.set(picture.window, hash);
      return hash === this.pictureHashes.get(picture.window) ? picture : { ...picture, png: png.toBase64() };
    });
    this.pictureHashes = hashes;
    const frames = pictures.map(({ png, ...frame }) => frame);
    if (!this.ifNew("frames", frames) && pictures.every(({ png }) => !png)) return false;
    this.send({ type: "pictures", pictures });
    return true;
  }
}
