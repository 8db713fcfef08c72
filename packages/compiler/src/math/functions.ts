// The functions of `Math` that no instruction performs. docs/math.md states their errors.
// `kernel` imports its six from their own files, so that its users' bundles do without this table.

import { Type } from '../../../core/src/internal.ts';
import type { Graph, Node } from '../ir/graph.ts';
import { acos, asin, atan, atan2 } from './arcs.ts';
import { cosh, exp, expm1, sinh, tanh } from './exponential.ts';
import { Floats, type Formula } from './floats.ts';
import { acosh, asinh, atanh, log, log1p, log2, log10 } from './logarithmic.ts';
import { powOrRoot } from './power.ts';
import { cbrt, hypot } from './roots.ts';
import { cos, sin, tan } from './trigonometric.ts';

/** The arguments are all f32 or all f64, and so is the result. `hypot` of nothing is an f64. */
export type Builder = (g: Graph, ...args: Node[]) => Node;

function buildersOf(formulas: Record<string, Formula>): Record<string, Builder> {
  // With no prototype, a name such as `toString` finds nothing.
  const builders: Record<string, Builder> = Object.create(null);
  for (const [name, formula] of Object.entries(formulas))
    builders[name] = (g, ...args) => formula(new Floats(g, args[0]?.type ?? Type.F64), ...args);
  return builders;
}

/** By their names in `Math`. */
// biome-ignore format: a line a family
export const FUNCTIONS: Readonly<Record<string, Builder>> = /* @__PURE__ */ buildersOf({
  sin, cos, tan,
  asin, acos, atan, atan2,
  exp, expm1, sinh, cosh, tanh,
  log, log2, log10, log1p, asinh, acosh, atanh,
  pow: powOrRoot, cbrt, hypot,
});
