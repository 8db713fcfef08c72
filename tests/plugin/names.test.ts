// Where outer names can come from. The plugin runs in vitest itself, and no body here has a list unless it says so.
import { f64 } from 'parallel-vec';
import { uses, vectorize } from 'parallel-vec/vectorize';
import { expect, onTestFinished, test } from 'vitest';
import { after, byHand, catchWarnings, written } from '../vectorize/support.ts';

const FIELDS = { x: f64 };
const ROWS = [0, 1, 2.5, -3, 4].map((x) => ({ x }));

function expectCompiled(body, options = {}) {
  const step = vectorize(FIELDS, {}, body, { strict: true, ...options });
  expect(after(step, FIELDS, ROWS)).toEqual(byHand(body, ROWS));
}

const K = 3;

test('closures with the same text each have their own values, also those of a loop', () => {
  const scaleBy = (K) => (x) => x * K;
  const steps = [scaleBy(2), scaleBy(5)];
  for (let k = 0; k < 2; k++) steps.push((x) => x + k);
  expectCompiled((p) => {
    for (const step of steps) p.x = step(p.x) + K;
  });
});

test("an isNaN of one's own, a helper with the name of one of Babel's, and a global are what they are", () => {
  // biome-ignore lint/suspicious/noShadowRestrictedNames: that is what is tested.
  const isNaN = (x) => x > 2;
  const _toArray = (v) => [v[1], v[0]];
  globalThis.TIDE = 7;
  onTestFinished(() => delete globalThis.TIDE);
  expectCompiled((p) => {
    p.x = _toArray([p.x, TIDE])[0] + +isNaN(p.x);
  });
});

test('a name means the variable in scope, whatever a listed object has', () => {
  const scale = (x) => x + 1;
  const ns = Object.defineProperty({}, 'scale', { get: () => scale, enumerable: true });
  {
    const scale = (x) => x * 10;
    const body = (p) => {
      p.x = scale(p.x);
    };
    expectCompiled(body, { uses: () => [ns] });
  }
});

test('each call sees the current value of a variable, and one that is declared later does not block the others', () => {
  let gain = 1;
  function scaled(x) {
    return x * gain;
  }
  function unused() {
    return later;
  }
  const step = vectorize(
    FIELDS,
    {},
    (p) => {
      p.x = scaled(p.x);
    },
    { strict: true },
  );
  for (gain of [1, 2, 0.5]) expect(after(step, FIELDS, [{ x: 4 }])).toEqual([{ x: 4 * gain }]);
  const later = unused;
});

test('methods, getters, prototypes and static members are tagged', () => {
  function Old() {}
  Old.prototype.shift = (x) => x + K;
  const [old, other] = [new Old(), { K: 100 }];
  const curves = {
    ...other,
    bend: (x) => x * K,
    lift(x) {
      return x - K;
    },
  };
  const Named = class Inner {
    id = 0;
    static rate = 2;
    static apply(x) {
      return x * Inner.rate + K;
    }
    static step = vectorize(
      FIELDS,
      {},
      (p) => {
        p.x = Inner.apply(p.x);
      },
      { strict: true },
    );
  };
  expectCompiled((p) => {
    p.x = Named.apply(curves.lift(curves.bend(old.shift(p.x))));
  });
  expect(after(Named.step, FIELDS, [{ x: 1 }])).toEqual([{ x: 5 }]);
});

test('a body may make closures and hand them on', () => {
  const twice = (f) => (x) => f(f(x));
  expectCompiled((p) => {
    function shift(x) {
      return x + p.x * K;
    }
    const both = { a: twice(shift), b: (x) => x * K };
    p.x = both.b(both.a(1));
  });
});

test("a function that the plugin has not seen gets no one else's names, and uses still serves for it", () => {
  catchWarnings();
  const foreign = written('(x) => x * K', { K: 50 });
  const holder = { foreign, own: (x) => x * K };
  const body = (p) => {
    p.x = holder.own(holder.foreign(p.x));
  };
  const step = vectorize(FIELDS, {}, body);
  expect(after(step, FIELDS, ROWS)).toEqual(byHand(body, ROWS));
  expect(step.reason).toMatch(/^`K` in foreign .*uses\(foreign, \(\) => \[K\]\).*parallel-vec\/plugin/);
  uses(foreign, written('() => [K]', { K: 50 }));
  expectCompiled(body);
});
