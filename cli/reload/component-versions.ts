import type { ElementType, Refresher, Renewal, SourcePosition, Version } from "../../core/tooling";

/** All the versions of one component, class, custom hook or context. */
interface Family {
  current: ElementType;
}

interface Signature {
  /** Its hook calls, in order. */
  calls: string;
  /** Read late, since a hook may be declared further down or come through an import cycle. */
  hooks: (() => unknown)[];
}

/** A function that one run of a module made. `key` names its place in the file, and is the same in every run. */
interface Registration {
  file: string;
  key: string;
  type: ElementType;
}

/**
 * Pairs each function that a reload makes with its previous version, so that components keep their state. The
 * reconciler sees the new versions only after `commit`, which lets a failed reload be dropped.
 */
export class ComponentVersions implements Refresher {
  /** By file, then by key. */
  private families = new Map<string, Map<string, Family>>();
  private readonly familyOf = new WeakMap<ElementType, Family>();
  private readonly signatures = new WeakMap<object, Signature>();
  private readonly positions = new WeakMap<object, SourcePosition>();
  private pending: Registration[] = [];
  /** Registered during a save that failed, by new modules that need not run again. */
  private held: Registration[] = [];
  private scope: { file: string; name: string; uses: Map<string, number> } | undefined;
  private renewals: ReadonlyMap<Version, Renewal> = new Map();

  /** Whether what is marked now belongs to a top-level statement, and will be paired with its next version. */
  get isInScope(): boolean {
    return this.scope !== undefined;
  }

  /** Whatever is marked from now on belongs to this top-level statement, even if a function elsewhere makes it. */
  enterScope(file?: string, name = ""): void {
    this.scope = file === undefined ? undefined : { file, name, uses: new Map() };
  }

  /** `entry` is its place in a table, if it is in one. */
  mark<T>(value: T, name: string, calls: string, hooks: Signature["hooks"], position: SourcePosition, entry = ""): T {
    if (typeof value !== "function") return value;
    // Passing through here has cost an anonymous function the name that it would have been given.
    if (name && !value.name) Object.defineProperty(value, "name", { value: name, configurable: true });
    this.signatures.set(value, { calls, hooks });
    this.positions.set(value, position);
    if (!this.scope) return value;
    const { file, uses } = this.scope;
    const place = `${entry}/${name}`;
    uses.set(place, (uses.get(place) ?? 0) + 1);
    this.pending.push({ file, key: `${this.scope.name}/${place}#${uses.get(place)}`, type: value as ElementType });
    return value;
  }

  /** Marks the result of a call that was given a component, unless that result has been marked where it was made. */
  markWrapper<T>(
    value: T,
    name: string,
    calls: string,
    hooks: Signature["hooks"],
    position: SourcePosition,
    entry = "",
  ): T {
    if (typeof value !== "function" || this.signatures.has(value)) return value;
    const given = calls ? [] : hooks.map((read) => read());
    // A function that only picks one of its arguments has made nothing.
    const wraps = calls !== "" || (!given.includes(value) && given.some((each) => this.signatures.has(each as object)));
    return wraps ? this.mark(value, value.name ? name : "", `wraps ${calls}`, hooks, position, entry) : value;
  }

  renewalOf(version: Version): Renewal | undefined {
    return this.renewals.get(version);
  }

  /** Renders with these components renewed, though their own code may be unchanged. */
  withRenewals<T>(renewals: ReadonlyMap<Version, Renewal>, render: () => T): T {
    this.renewals = renewals;
    try {
      return render();
    } finally {
      this.renewals = new Map();
    }
  }

  /** For modules that have been dropped, and start afresh if they are imported again. */
  forget(files: Iterable<string>): void {
    for (const file of files) this.families.delete(file);
  }

  latest(type: ElementType): ElementType {
    return this.familyOf.get(type)?.current ?? type;
  }

  positionOf(type: ElementType): SourcePosition | undefined {
    return this.positions.get(type);
  }

  sameHooks(before: ElementType, after: ElementType): boolean {
    return this.fullSignature(before) === this.fullSignature(after);
  }

  /** Takes in the modules that the app has imported by itself since the last reload. */
  commitLateImports(): void {
    const late = this.pending.filter(({ file }) => !this.families.has(file));
    this.register(late, new Map());
  }

  /**
   * Makes what was marked since the last commit current, and returns a function that takes that back.
   * `replaced` are the files whose earlier run is over; `gone` are those among them that no longer exist.
   */
  commit(replaced: ReadonlySet<string>, gone: ReadonlySet<string>): () => void {
    const before = this.families;
    const registrations = [...this.held.splice(0).filter(({ file }) => !replaced.has(file)), ...this.pending];
    const matches = this.findFamilies(registrations, gone);
    const previousVersions = [...matches.values()].map((family) => [family, family.current] as const);
    this.families = new Map([...before].filter(([file]) => !replaced.has(file)));
    this.register(registrations, matches);
    return () => {
      this.families = before;
      this.pending = registrations;
      for (const [family, version] of previousVersions) family.current = version;
    };
  }

  /** After a save that failed: forgets what these files made, and holds the rest for the next commit. */
  discard(files: ReadonlySet<string>): void {
    this.held = [...this.held, ...this.pending].filter(({ file }) => !files.has(file));
    this.pending = [];
    this.scope = undefined;
  }

  private register(registrations: Registration[], matches: Map<Registration, Family>): void {
    for (const each of registrations) {
      const family = matches.get(each) ?? { current: each.type };
      family.current = each.type;
      this.familyOf.set(each.type, family);
      this.families.set(each.file, (this.families.get(each.file) ?? new Map()).set(each.key, family));
    }
    this.pending = [];
    this.scope = undefined;
  }

  private findFamilies(registrations: Registration[], gone: ReadonlySet<string>): Map<Registration, Family> {
    const found = new Map<Registration, Family>();
    const unclaimed = new Map<Family, Registration>();
    for (const file of gone.union(new Set(registrations.map(({ file }) => file)))) {
      for (const [key, family] of this.families.get(file) ?? [])
        unclaimed.set(family, { file, key, type: family.current });
    }
    // Each of these keys is tried in turn. A match counts only if it is the only one on both sides.
    const matchKeys: ((each: Registration) => string)[] = [
      ({ file, key }) => `${file}\n${key}`,
      // Moved to another file.
      ({ key }) => key,
      // Renamed.
      ({ file, type }) => `${file}\n${this.fullSignature(type)}`,
      // Renamed together with its file.
      ({ type }) => this.fullSignature(type),
    ];
    for (const matchKey of matchKeys) {
      const candidates = Map.groupBy(unclaimed, ([, last]) => matchKey(last));
      const unmatched = registrations.filter((each) => !found.has(each));
      for (const [key, [next, otherNext]] of Map.groupBy(unmatched, matchKey)) {
        const [previous, otherPrevious] = candidates.get(key) ?? [];
        if (!next || otherNext || !previous || otherPrevious) continue;
        found.set(next, previous[0]);
        unclaimed.delete(previous[0]);
      }
    }
    return found;
  }

  private fullSignature(value: object, callers: object[] = []): string {
    const signature = this.signatures.get(value);
    if (!signature || callers.includes(value)) return "";
    const nested = signature.hooks.map((read) => {
      try {
        return this.fullSignature(read() as object, [...callers, value]);
      } catch {
        // A hook that comes in as a prop is out of reach here, and is known by its name alone.
        return "";
      }
    });
    return `${signature.calls}{${nested}}`;
  }
}
