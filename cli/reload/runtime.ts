import { classMembers } from "./class-members";
import type { ClassVersions } from "./class-versions";
import type { ComponentVersions } from "./component-versions";
import type { HotModules } from "./hot-modules";
import type { ModuleResources } from "./resources/module-resources";
import { RUNTIME } from "./syntax";
import type { UnfinishedModules } from "./unfinished-modules";

interface Parts {
  versions: ComponentVersions;
  classes: ClassVersions;
  hot: HotModules;
  resources: ModuleResources;
  unfinished: UnfinishedModules;
}

/** Defines the global that instrumented modules call. */
export function installRuntime({ versions, classes, hot, resources, unfinished }: Parts): void {
  const runtime = {
    ...classMembers,
    begin(file: string): void {
      unfinished.begin(file);
      resources.enter(file);
    },
    end: resources.leave.bind(resources),
    wait: unfinished.wait,
    hot: hot.create.bind(hot),
    scope: versions.enterScope.bind(versions),
    mark: versions.mark.bind(versions),
    markWrapper: versions.markWrapper.bind(versions),
    markClass(id: string, shape: string, ...marked: Parameters<typeof versions.mark<new () => unknown>>): void {
      const value = versions.mark(...marked);
      if (versions.isInScope) classes.add(value, id, shape);
    },
  };
  Object.defineProperty(globalThis, RUNTIME, { value: runtime });
}
