import { cpSync, existsSync } from "node:fs";
import { dirname, join, posix, relative, sep } from "node:path";
import { declaredNeeds, findPackage, fitsTarget, HOST_PACKAGES, nameOf } from "./installed";

/**
 * The packages that ship whole, with all that they depend on. They get a plain node_modules of their own, whatever
 * the project's is like, because a zip cannot hold the links that some installers make.
 */
export class PackageFolders {
  /** The package's folder for each place in `resources`. One that is needed in two versions' company has two. */
  private readonly placed = new Map<string, string>();
  private readonly places = new Map<string, string>();
  /** The packages that each one was seen to import, which it may not have declared. */
  private readonly imported = new Map<string, Set<string>>();

  constructor(private readonly target: string) {}

  get folders(): string[] {
    return [...this.places.keys()];
  }

  noteImport(importer: string, name: string): void {
    this.imported.set(importer, (this.imported.get(importer) ?? new Set()).add(name));
  }

  /** Each package that one depends on and that is installed, by its name. */
  dependenciesOf(folder: string): [name: string, folder: string][] {
    return this.needsOf(folder).flatMap((name) => {
      const found = !HOST_PACKAGES.includes(name) && findPackage(name, folder);
      return found ? [[name, found]] : [];
    });
  }

  /** Adds packages, each with the name by which it is imported. The first of a name is the one that the app finds. */
  add(packages: [name: string, folder: string][]): void {
    const queue = packages.flatMap(([name, folder]) => {
      const isTaken = this.placed.has(`node_modules/${name}`) && !this.places.has(folder);
      return this.place(name, folder, isTaken ? `node_modules/.other-${this.placed.size}` : "") ?? [];
    });
    for (const from of queue) {
      for (const [name, folder] of this.dependenciesOf(this.placed.get(from) ?? "")) {
        const place = fitsTarget(folder, this.target) && this.place(name, folder, from);
        if (place) queue.push(place);
      }
    }
  }

  /** Where a file of one of these packages is in `resources`. */
  placeOf(file: string): string | undefined {
    const folder = this.folderOf(file);
    return folder && posix.join(this.places.get(folder) ?? "", ...relative(folder, file).split(sep));
  }

  /** Whether the package of a file needs Edifice or React, which only bundled code can import. */
  needsHost(file: string): boolean {
    const folders = new Set([this.folderOf(file) ?? []].flat());
    for (const folder of folders) {
      if (this.needsOf(folder).some((name) => HOST_PACKAGES.includes(name))) return true;
      for (const [, dependency] of this.dependenciesOf(folder)) folders.add(dependency);
    }
    return false;
  }

  copyTo(resources: string): void {
    for (const [place, folder] of this.placed) {
      const left = ["node_modules", ".git"].map((name) => join(folder, name));
      // A link that leads nowhere does not exist.
      const filter = (path: string): boolean => !left.includes(path) && existsSync(path);
      cpSync(folder, join(resources, place), { recursive: true, dereference: true, filter });
    }
  }

  private needsOf(folder: string): string[] {
    return [...new Set([...declaredNeeds(folder), ...(this.imported.get(folder) ?? [])])];
  }

  private folderOf(file: string): string | undefined {
    for (let folder = file; dirname(folder) !== folder; folder = dirname(folder)) {
      if (this.places.has(folder)) return relative(folder, file).startsWith("node_modules") ? undefined : folder;
    }
    return undefined;
  }

  /** Makes a name mean this package for the code at `from`. Returns the new place, if that takes one. */
  private place(name: string, folder: string, from: string): string | undefined {
    const steps = from.split("/");
    const searched = [...steps.map((_, index) => steps.slice(0, steps.length - index).join("/")), ""];
    const nearest = searched.map((each) => this.placed.get(posix.join(each, "node_modules", name))).find(Boolean);
    if (nearest === folder || (nearest && from === "")) return undefined;
    // Two versions of two packages that need each other would be nested without end.
    if (searched.some((each) => this.placed.get(each) === folder)) return undefined;
    const place = posix.join(nearest ? from : "", "node_modules", name);
    this.placed.set(place, folder);
    if (!this.places.has(folder)) this.places.set(folder, place);
    return place;
  }
}

export function namesOf(folders: Iterable<string>): string[] {
  return [...new Set([...folders].map(nameOf))].sort();
}
