// Row handles as a careful user would write them for one schema: the baseline for `rows()` and `forEach`.
function gone() {
  throw new RangeError('no such row');
}

class Handle {
  constructor(store, index) {
    this.store = store;
    this.index = index;
  }
  get x() {
    return this.index < this.store.length ? this.store.x[this.index] : gone();
  }
  set x(value) {
    if (this.index < this.store.length && typeof value === 'number') this.store.x[this.index] = value;
    else gone();
  }
  get vx() {
    return this.index < this.store.length ? this.store.vx[this.index] : gone();
  }
}

class Rows {
  constructor(store) {
    this.store = store;
    this.index = 0;
  }
  [Symbol.iterator]() {
    return this;
  }
  next() {
    const index = this.index++;
    return { done: index >= this.store.length, value: new Handle(this.store, index) };
  }
}

export function createHandles({ x, vx }) {
  const store = { x, vx, length: x.length };
  return {
    store,
    rows: () => new Rows(store),
    forEach(callback) {
      for (let i = 0; i < store.length; i++) callback(new Handle(store, i), i);
    },
  };
}
