// ZSTD frames. fzstd decodes them, but trusts them: a few damaged bytes can keep it busy without end, and it does not say
// how much it wrote. So each frame is measured first.
import { decompress } from 'fzstd';
import { Cursor, refuseLength } from './cursor.ts';
import { Frame, measureBlock } from './zstd-blocks.ts';

const MAGIC = 0xfd2fb528;
const MAX_BLOCK = 2 ** 17;

// The flags of a frame.
const CHECKSUM = 0x04;
const SINGLE_SEGMENT = 0x20;

// The kinds of block.
const RAW = 0;
const REPEATED = 1;
const COMPRESSED = 2;

/** Passes a frame's header, and returns the most that one of its blocks may decode to. */
function blockLimit(input: Cursor, flags: number): number {
  const window = flags & SINGLE_SEGMENT ? undefined : input.uint(1);
  if (input.uint([0, 1, 2, 4][flags & 3]) !== 0) throw new Error('a frame needs a dictionary');
  const sizeBytes = [window === undefined ? 1 : 0, 2, 4, 8][flags >> 6];
  const size = input.uint(sizeBytes) + (sizeBytes === 2 ? 256 : 0);
  return Math.min(MAX_BLOCK, window === undefined ? size : 2 ** (7 + (window >> 3)) * (8 + (window & 7)));
}

/** Passes a frame, and returns `start` plus what it decodes to, which may not be more than `declared`. */
function measureFrame(input: Cursor, start: number, declared: number): number {
  const flags = input.uint(1);
  const limit = blockLimit(input, flags);
  const frame = new Frame();
  for (let isLast = false; !isLast; ) {
    const header = input.uint(3);
    const [kind, size, before] = [(header >> 1) & 3, header >> 3, frame.length];
    isLast = (header & 1) === 1;
    const content = input.take(kind === REPEATED ? 1 : size);
    if (kind === COMPRESSED) measureBlock(new Cursor(content), frame);
    else if (kind === RAW || kind === REPEATED) frame.length += size;
    else throw new Error('a block is of an unknown kind');
    if (frame.length - before > limit) throw new Error('a block is too long');
    if (start + frame.length > declared) refuseLength(start + frame.length, declared);
  }
  if (flags & CHECKSUM) input.skip(4);
  return start + frame.length;
}

export function decodeZstd(bytes: Uint8Array, length: number): Uint8Array {
  const frames: { frame: Uint8Array; start: number; end: number }[] = [];
  let end = 0;
  for (const input = new Cursor(bytes); input.nextFrame(MAGIC); ) {
    const [from, start] = [input.at - 4, end];
    end = measureFrame(input, start, length);
    frames.push({ frame: bytes.subarray(from, input.at), start, end });
  }
  if (end !== length) refuseLength(end, length);
  const out = new Uint8Array(length);
  for (const { frame, start, end } of frames) {
    // fzstd compares its target with a number, which without `valueOf` would first spell out every byte as text.
    decompress(frame, Object.assign(out.subarray(start, end), { valueOf: () => 0 }));
  }
  return out;
}
