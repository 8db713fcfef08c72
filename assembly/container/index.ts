// What the container itself needs. It is also built alone, so that a program without `simd` ships only this.

export { fillBytes, moveBytes } from './bytes';
export { markUnequal } from './equality';
export { gather } from './indexed';
export { compact, reverse, swapBytes } from './rows';
export { combineBits, countBits, packBits, packLater } from './selections';
export { sort } from './sort';
export { thin } from './thinning';
