// A dense bullet pool over Float32Arrays. A reference is a slot and a generation in one integer: it follows its
// bullet as rows move, and goes dead with it.
const DT = 1 / 64,
  ARENA = 100,
  SLOT_BITS = 17,
  SLOT_MASK = (1 << SLOT_BITS) - 1,
  REF_MASK = 2 ** 30 - 1;

export function createBullets(birthsPerFrame = 500, watchers = 2000) {
  const capacity = SLOT_MASK + 1;
  const [x, y, vx, vy, life] = Array.from({ length: 5 }, () => new Float32Array(capacity));
  const refOfRow = new Int32Array(capacity),
    rowOfSlot = new Int32Array(capacity);
  const refOfSlot = Int32Array.from({ length: capacity }, (_, slot) => slot),
    free = refOfSlot.slice().reverse();
  let length = 0,
    freeCount = capacity;

  function add(px, py, ux, uy, seconds) {
    const slot = free[--freeCount],
      i = length++;
    x[i] = px;
    y[i] = py;
    vx[i] = ux;
    vy[i] = uy;
    life[i] = seconds;
    rowOfSlot[slot] = i;
    return (refOfRow[i] = refOfSlot[slot]);
  }
  const find = (ref) => (refOfSlot[ref & SLOT_MASK] === ref ? rowOfSlot[ref & SLOT_MASK] : -1);
  function remove(i) {
    const slot = refOfRow[i] & SLOT_MASK,
      last = --length;
    refOfSlot[slot] = (refOfSlot[slot] + capacity) & REF_MASK;
    free[freeCount++] = slot;
    x[i] = x[last];
    y[i] = y[last];
    vx[i] = vx[last];
    vy[i] = vy[last];
    life[i] = life[last];
    rowOfSlot[(refOfRow[i] = refOfRow[last]) & SLOT_MASK] = i;
  }

  // The game: watchers each keep a reference, read through it every frame, and now and then destroy their bullet.
  const watched = new Int32Array(watchers).fill(-1);
  let seed = 1,
    frame = 0,
    births = 0,
    seen = 0;
  const random = () => ((seed = (Math.imul(seed, 1664525) + 1013904223) | 0) >>> 22) / 1024;
  function spawn() {
    for (let k = 0; k < birthsPerFrame; k++) {
      const ref = add(0, 0, random() * 128 - 64, random() * 128 - 64, 1 + random() * 1.5);
      if (births++ % 32 === 0) watched[(births >> 5) % watchers] = ref;
    }
  }
  function move() {
    for (let i = 0, n = length; i < n; i++) {
      x[i] += vx[i] * DT;
      y[i] += vy[i] * DT;
      life[i] -= DT;
    }
  }
  function expire() {
    for (let i = length - 1; i >= 0; i--)
      if (life[i] <= 0 || Math.abs(x[i]) > ARENA || Math.abs(y[i]) > ARENA) remove(i);
  }
  function watch() {
    let sum = 0;
    for (let w = 0; w < watchers; w++) {
      const i = find(watched[w]);
      if (i < 0) continue;
      sum += x[i];
      if ((w + frame) % 128 === 0) remove(i);
    }
    seen += sum;
    frame++;
  }

  return {
    phases: { spawn, move, expire, watch },
    step() {
      spawn();
      move();
      expire();
      watch();
    },
    state: () => ({ length, seen }),
  };
}
