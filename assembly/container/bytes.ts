// Plain runs of bytes. JS has these too, but on a shared memory it may take them a byte at a time.

export function moveBytes(to: usize, from: usize, count: usize): void {
  memory.copy(to, from, count);
}

export function fillBytes(to: usize, value: i32, count: usize): void {
  memory.fill(to, value as u8, count);
}
