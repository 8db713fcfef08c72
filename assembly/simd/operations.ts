// The element-wise operations: a class says what each does to a vector, and `run` which loop it goes in. Callers never
// ask for a type that ends in `unreachable`.
import { Op } from '../shared/codes';
import { byType, greatest, least, moves, splat } from '../shared/lanes';
import { Each, Held, Loaded, Unrolled } from './loops';
import { Compare, Eq, Le, Lt, Ne, Select } from './masks';
import { divide, multiply } from './products';
import { Leftward, Rightward, ShiftAll, ShiftLanes } from './shifts';

class Copy {
  apply<T>(a: v128, _b: v128, _c: v128): v128 {
    return a;
  }
}

class Add {
  apply<T>(a: v128, b: v128, _c: v128): v128 {
    return v128.add<T>(a, b);
  }
}

class Sub {
  apply<T>(a: v128, b: v128, _c: v128): v128 {
    return v128.sub<T>(a, b);
  }
}

class Mul {
  apply<T>(a: v128, b: v128, _c: v128): v128 {
    return multiply<T>(a, b);
  }
}

class Div {
  apply<T>(a: v128, b: v128, _c: v128): v128 {
    return divide<T>(a, b);
  }
}

class MulAdd {
  apply<T>(a: v128, b: v128, c: v128): v128 {
    return v128.add<T>(multiply<T>(a, b), c);
  }
}

class Min {
  apply<T>(a: v128, b: v128, _c: v128): v128 {
    return least<T>(a, b);
  }
}

class Max {
  apply<T>(a: v128, b: v128, _c: v128): v128 {
    return greatest<T>(a, b);
  }
}

class Clamp {
  apply<T>(a: v128, low: v128, high: v128): v128 {
    return least<T>(greatest<T>(a, low), high);
  }
}

class Lerp {
  apply<T>(a: v128, b: v128, t: v128): v128 {
    if (isFloat<T>()) return v128.add<T>(a, v128.mul<T>(v128.sub<T>(b, a), t));
    else return unreachable();
  }
}

class Abs {
  apply<T>(a: v128, _b: v128, _c: v128): v128 {
    return v128.abs<T>(a);
  }
}

class Neg {
  apply<T>(a: v128, _b: v128, _c: v128): v128 {
    return v128.neg<T>(a);
  }
}

class Sqrt {
  apply<T>(a: v128, _b: v128, _c: v128): v128 {
    if (isFloat<T>()) return v128.sqrt<T>(a);
    else return unreachable();
  }
}

class Floor {
  apply<T>(a: v128, _b: v128, _c: v128): v128 {
    if (isFloat<T>()) return v128.floor<T>(a);
    else return unreachable();
  }
}

class Ceil {
  apply<T>(a: v128, _b: v128, _c: v128): v128 {
    if (isFloat<T>()) return v128.ceil<T>(a);
    else return unreachable();
  }
}

/** Halves go up, as in `Math.round`; the `nearest` instruction would send them to the even neighbour. */
class Round {
  apply<T>(a: v128, _b: v128, _c: v128): v128 {
    if (isFloat<T>()) {
      const up = v128.ceil<T>(a);
      const tooFar = v128.lt<T>(a, v128.sub<T>(up, splat<T>(<T>0.5)));
      return v128.sub<T>(up, v128.and(tooFar, splat<T>(<T>1)));
    } else {
      return unreachable();
    }
  }
}

class And {
  apply<T>(a: v128, b: v128, _c: v128): v128 {
    return v128.and(a, b);
  }
}

class Or {
  apply<T>(a: v128, b: v128, _c: v128): v128 {
    return v128.or(a, b);
  }
}

class Xor {
  apply<T>(a: v128, b: v128, _c: v128): v128 {
    return v128.xor(a, b);
  }
}

class Not {
  apply<T>(a: v128, _b: v128, _c: v128): v128 {
    return v128.not(a);
  }
}

/** Runs an operation over `bytes`, a whole number of its groups. */
export function run(op: i32, type: i32, out: usize, a: usize, b: usize, c: usize, bytes: usize): f64 {
  switch (op) {
    case Op.Copy:
      return inline.always(byType<Unrolled<Copy, Loaded>>(type, out, a, b, c, bytes, 0));
    case Op.Add:
      return inline.always(byType<Unrolled<Add, Loaded>>(type, out, a, b, c, bytes, 0));
    case Op.Sub:
      return inline.always(byType<Unrolled<Sub, Loaded>>(type, out, a, b, c, bytes, 0));
    case Op.Mul:
      return inline.always(byType<Unrolled<Mul, Loaded>>(type, out, a, b, c, bytes, 0));
    case Op.Div:
      return inline.always(byType<Each<Div>>(type, out, a, b, c, bytes, 0));
    case Op.MulAdd:
      if (!moves(b)) return inline.always(byType<Unrolled<MulAdd, Held>>(type, out, a, b, c, bytes, 0));
      return inline.always(byType<Unrolled<MulAdd, Loaded>>(type, out, a, b, c, bytes, 0));
    case Op.Min:
      return inline.always(byType<Unrolled<Min, Loaded>>(type, out, a, b, c, bytes, 0));
    case Op.Max:
      return inline.always(byType<Unrolled<Max, Loaded>>(type, out, a, b, c, bytes, 0));
    case Op.Clamp:
      return inline.always(byType<Unrolled<Clamp, Loaded>>(type, out, a, b, c, bytes, 0));
    case Op.Lerp:
      return inline.always(byType<Unrolled<Lerp, Loaded>>(type, out, a, b, c, bytes, 0));
    case Op.Abs:
      return inline.always(byType<Unrolled<Abs, Loaded>>(type, out, a, b, c, bytes, 0));
    case Op.Neg:
      return inline.always(byType<Unrolled<Neg, Loaded>>(type, out, a, b, c, bytes, 0));
    case Op.Sqrt:
      return inline.always(byType<Unrolled<Sqrt, Loaded>>(type, out, a, b, c, bytes, 0));
    case Op.Floor:
      return inline.always(byType<Unrolled<Floor, Loaded>>(type, out, a, b, c, bytes, 0));
    case Op.Ceil:
      return inline.always(byType<Unrolled<Ceil, Loaded>>(type, out, a, b, c, bytes, 0));
    case Op.Round:
      return inline.always(byType<Unrolled<Round, Loaded>>(type, out, a, b, c, bytes, 0));
    case Op.And:
      return inline.always(byType<Unrolled<And, Loaded>>(type, out, a, b, c, bytes, 0));
    case Op.Or:
      return inline.always(byType<Unrolled<Or, Loaded>>(type, out, a, b, c, bytes, 0));
    case Op.Xor:
      return inline.always(byType<Unrolled<Xor, Loaded>>(type, out, a, b, c, bytes, 0));
    case Op.Not:
      return inline.always(byType<Unrolled<Not, Loaded>>(type, out, a, b, c, bytes, 0));
    case Op.ShiftLeft:
      if (!moves(b)) return inline.always(byType<Unrolled<ShiftAll<Leftward>, Held>>(type, out, a, b, c, bytes, 0));
      return inline.always(byType<Each<ShiftLanes<Leftward>>>(type, out, a, b, c, bytes, 0));
    case Op.ShiftRight:
      if (!moves(b)) return inline.always(byType<Unrolled<ShiftAll<Rightward>, Held>>(type, out, a, b, c, bytes, 0));
      return inline.always(byType<Each<ShiftLanes<Rightward>>>(type, out, a, b, c, bytes, 0));
    case Op.Select:
      return inline.always(byType<Select>(type, out, a, b, c, bytes, 0));
    case Op.Lt:
      return inline.always(byType<Compare<Lt>>(type, out, a, b, c, bytes, 0));
    case Op.Le:
      return inline.always(byType<Compare<Le>>(type, out, a, b, c, bytes, 0));
    case Op.Eq:
      return inline.always(byType<Compare<Eq>>(type, out, a, b, c, bytes, 0));
    case Op.Ne:
      return inline.always(byType<Compare<Ne>>(type, out, a, b, c, bytes, 0));
    default:
      return unreachable();
  }
}
