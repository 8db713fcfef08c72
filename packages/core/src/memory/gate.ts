const open = /* @__PURE__ */ new Set<Gate>();

/**
 * Says which rows of a block the code that is pinned to it may touch: all of them until it is closed, and then none.
 * That code holds the block's arena, and closing lets go of it.
 */
export class Gate {
  last: number = -1;
  #onClose: (() => void) | undefined = undefined;

  get isOpen(): boolean {
    return this.#onClose !== undefined;
  }

  /** A gate is opened once at most. `onClose` must not throw. */
  open(length: number, onClose: () => void): void {
    this.#onClose = onClose;
    open.add(this);
    this.follow(length);
  }

  follow(length: number): void {
    if (this.#onClose !== undefined) this.last = length - 1;
  }

  close(): void {
    const onClose = this.#onClose;
    this.#onClose = undefined;
    this.last = -1;
    open.delete(this);
    onClose?.();
  }
}

/** Call before making an arena: the vector behind a gate may be gone, with no finalizer yet run to say so. */
export function closeGates(): void {
  for (const gate of open) gate.close();
}
