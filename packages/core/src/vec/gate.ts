/** Says which of a store's rows the code that is pinned to its block may touch: all while it is open, else none. */
export class Gate {
  last: number = -1;
  #onClose: (() => void) | undefined = undefined;

  get isOpen(): boolean {
    return this.#onClose !== undefined;
  }

  open(length: number, onClose: () => void): void {
    this.#onClose = onClose;
    this.follow(length);
  }

  follow(length: number): void {
    if (this.#onClose !== undefined) this.last = length - 1;
  }

  close(): void {
    const onClose = this.#onClose;
    this.#onClose = undefined;
    this.last = -1;
    onClose?.();
  }
}
