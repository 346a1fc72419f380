type Listener = (...args: unknown[]) => unknown;

/** The part of Node's EventEmitter that NodeGui uses. Loading `node:events` would be a third of the cost of a ref. */
export class EventEmitter {
  /** A list is replaced and never changed, so that a listener may add and remove others. */
  private readonly listeners = new Map<string, readonly Listener[]>();

  addListener(name: string, listener: Listener): void {
    if (typeof listener !== "function") throw new TypeError("the listener must be a function");
    this.listeners.set(name, [...(this.listeners.get(name) ?? []), listener]);
  }

  removeListener(name: string, listener: Listener): void {
    const listeners = this.listeners.get(name) ?? [];
    const index = listeners.lastIndexOf(listener);
    if (index >= 0) this.listeners.set(name, listeners.toSpliced(index, 1));
  }

  removeAllListeners(name: string): void {
    this.listeners.delete(name);
  }

  listenerCount(name: string): number {
    return this.listeners.get(name)?.length ?? 0;
  }

  emit(name: string, ...args: unknown[]): boolean {
    const listeners = this.listeners.get(name) ?? [];
    for (const listener of listeners) listener.apply(this, args);
    return listeners.length > 0;
  }
}
