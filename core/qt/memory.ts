/** Names one record that a module keeps for each mounted element, and gives that record its type. */
export interface MemoryKey<Memory> {
  /** Each element starts with a shallow copy of this. */
  readonly initial: Readonly<Memory>;
}

/** Makes a key for `instance.memory()`. Call it once for each kind of record, since keys are told apart by identity. */
export function defineMemory<Memory extends object>(initial: Memory): MemoryKey<Memory> {
  return { initial };
}
