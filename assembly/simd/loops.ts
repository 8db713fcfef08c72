// The loops behind every element-wise operation.
import { moves, the } from '../shared/lanes';

/** A vector a turn. An operand that is a number stays where it is, so one loop serves every mix of operands. */
export class Each<Operation> {
  run<T>(out: usize, a: usize, b: usize, c: usize, bytes: usize, from: usize): f64 {
    const moveA = moves(a);
    const moveB = moves(b);
    const moveC = moves(c);
    for (let at = from; at != bytes; at += 16) {
      v128.store(
        out + at,
        the<Operation>().apply<T>(
          v128.load(a + (at & moveA)),
          v128.load(b + (at & moveB)),
          v128.load(c + (at & moveC)),
        ),
      );
    }
    return 0;
  }
}

// Type arguments stand in for constants. A second operand that is a number can be `Held` in a register, which counts
// where there would be three loads, or a count to extract.
export type Loaded = u32;
export type Held = i32;

/** Eight vectors a turn, for operations so short that the loop's own work would count. */
export class Unrolled<Operation, B> {
  run<T>(out: usize, a: usize, b: usize, c: usize, bytes: usize, _from: usize): f64 {
    const operation = the<Operation>();
    const whole: usize = isInteger<T>() && sizeof<T>() == 8 ? 0 : bytes & ~127;
    if (isFloat<T>() || sizeof<T>() < 8) {
      const held = v128.load(b);
      const moveA = moves(a);
      const moveB = moves(b);
      const moveC = moves(c);
      for (let at: usize = 0; at != whole; at += 128) {
        const to = out + at;
        const x = a + (at & moveA);
        const y = b + (at & moveB);
        const z = c + (at & moveC);
        v128.store(to, operation.apply<T>(v128.load(x), isSigned<B>() ? held : v128.load(y), v128.load(z)));
        v128.store(
          to,
          operation.apply<T>(v128.load(x, 16), isSigned<B>() ? held : v128.load(y, 16), v128.load(z, 16)),
          16,
        );
        v128.store(
          to,
          operation.apply<T>(v128.load(x, 32), isSigned<B>() ? held : v128.load(y, 32), v128.load(z, 32)),
          32,
        );
        v128.store(
          to,
          operation.apply<T>(v128.load(x, 48), isSigned<B>() ? held : v128.load(y, 48), v128.load(z, 48)),
          48,
        );
        v128.store(
          to,
          operation.apply<T>(v128.load(x, 64), isSigned<B>() ? held : v128.load(y, 64), v128.load(z, 64)),
          64,
        );
        v128.store(
          to,
          operation.apply<T>(v128.load(x, 80), isSigned<B>() ? held : v128.load(y, 80), v128.load(z, 80)),
          80,
        );
        v128.store(
          to,
          operation.apply<T>(v128.load(x, 96), isSigned<B>() ? held : v128.load(y, 96), v128.load(z, 96)),
          96,
        );
        v128.store(
          to,
          operation.apply<T>(v128.load(x, 112), isSigned<B>() ? held : v128.load(y, 112), v128.load(z, 112)),
          112,
        );
      }
    }
    return whole == bytes ? 0 : the<Each<Operation>>().run<T>(out, a, b, c, bytes, whole);
  }
}
