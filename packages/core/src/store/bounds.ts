// Checks of indices and counts. Each error names the value and the length.
import { show } from '../schema/messages.ts';

export function isIndex(index: unknown, length: number): index is number {
  return Number.isInteger(index) && (index as number) >= 0 && (index as number) < length;
}

export function checkIndex(what: string, index: unknown, length: number): void {
  if (!isIndex(index, length))
    throw new RangeError(`${what}: index ${show(index)} is out of range for length ${length}`);
}

/** A place between rows: from 0 to the length itself. */
export function checkPosition(what: string, position: unknown, length: number): void {
  if (position !== length) checkIndex(what, position, length);
}

export function checkRange(what: string, start: unknown, end: unknown, length: number): void {
  if (!isIndex(end, length + 1) || !isIndex(start, end + 1)) {
    throw new RangeError(`${what}: ${show(start)} to ${show(end)} is not a range within length ${length}`);
  }
}

export function checkCount(what: string, count: unknown, length: number, least: number = 0): void {
  if (!isIndex(count, 2 ** 32) || count < least) {
    throw new RangeError(
      `${what}: ${show(count)} is not a count from ${least} to 4294967295 (the length is ${length})`,
    );
  }
}
