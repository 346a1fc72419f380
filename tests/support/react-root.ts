// Real React on a host of plain objects. It is the oracle with which tests compare Edifice.

export interface HostNode {
  type: string;
  props: Record<string, unknown>;
  children: HostNode[];
  hidden: boolean;
}

const CONCURRENT_ROOT = 1;
const DEFAULT_PRIORITY = 32;

const createNode = (type: string, props = {}): HostNode => ({ type, props, children: [], hidden: false });

function remove(parent: HostNode, child: HostNode) {
  parent.children = parent.children.filter((other) => other !== child);
}

function insert(parent: HostNode, child: HostNode, before?: HostNode) {
  remove(parent, child);
  parent.children.splice(before ? parent.children.indexOf(before) : parent.children.length, 0, child);
}

/** The nodes that are not hidden, in tree order. */
export function visibleNodes({ children }: HostNode): HostNode[] {
  return children.flatMap((child) => (child.hidden ? [] : [child, ...visibleNodes(child)]));
}

/** `createReconciler` is the package react-reconciler, from the same place as the React under test. */
export function createReactRoot(createReconciler, { publicInstance = (node: HostNode): unknown => node } = {}) {
  let priority = 0;
  const hide = (node) => (node.hidden = true);
  const show = (node) => (node.hidden = false);
  const host = {
    supportsMutation: true,
    supportsMicrotasks: true,
    isPrimaryRenderer: true,
    scheduleMicrotask: queueMicrotask,
    // React keeps a fallback on screen for a moment, which would make each test wait.
    scheduleTimeout: (work) => setImmediate(work),
    cancelTimeout: clearImmediate,
    createInstance: createNode,
    createTextInstance: (text) => createNode("text", { text }),
    commitUpdate: (node, _type, _before, props) => (node.props = props),
    commitTextUpdate: (node, _before, text) => (node.props = { text }),
    appendInitialChild: insert,
    appendChild: insert,
    appendChildToContainer: insert,
    insertBefore: insert,
    insertInContainerBefore: insert,
    removeChild: remove,
    removeChildFromContainer: remove,
    hideInstance: hide,
    hideTextInstance: hide,
    unhideInstance: show,
    unhideTextInstance: show,
    getPublicInstance: publicInstance,
    getRootHostContext: () => ({}),
    getChildHostContext: (context) => context,
    setCurrentUpdatePriority: (next) => (priority = next),
    getCurrentUpdatePriority: () => priority,
    resolveUpdatePriority: () => priority || DEFAULT_PRIORITY,
    preloadInstance: () => true,
  };
  const ignore = () => null;
  const isOption = (name) => /^(supports|extraDevTools|warns|noTimeout|NotPending|HostTransition)/.test(name);
  const reconciler = createReconciler(
    new Proxy(host, { get: (_, name) => host[name] ?? (isOption(name) ? null : ignore) }),
  );
  const rethrow = (error) => {
    throw error;
  };
  const top = createNode("top");
  const root = reconciler.createContainer(top, CONCURRENT_ROOT, null, false, null, "", rethrow, ignore, ignore, ignore);
  /** Runs `work` as an event handler would run, and commits its updates. `work` gets a function that renders. */
  const inBatch = (work) => {
    reconciler.flushSyncFromReconciler(() => work((element) => reconciler.updateContainer(element, root)));
    reconciler.flushPassiveEffects();
  };
  return { top, inBatch };
}
