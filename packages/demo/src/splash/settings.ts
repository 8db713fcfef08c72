// The splash's constants. Every engine reads these. Lengths are in cells, and times in ticks.

export const TICKS_A_SECOND = 60;
/** The longest step that the water stays stable for. */
export const MOST_TICKS = 2;
export const GRAVITY = 0.022;

/** The tank's width over its height, and the share of it that the water fills. */
export const ASPECT = 1.6;
export const FILL = 0.3;
/** How far the drops keep from the tank's outside. Its outermost cells are wall. */
export const MARGIN = 1.125;

/** How many drops a cell holds at rest, and how hard a more crowded cell pushes them out. */
export const REST = 4;
export const STIFFNESS = 0.04;
/** The share of its own velocity that a drop keeps. The rest comes from the grid, which is smoother. */
export const FLIP = 0.95;
/** The pressure solver's sweeps in a step, and its factor of over-relaxation. */
export const SWEEPS = 20;
export const OMEGA = 1.8;

/** The paddle's radius, as a share of the tank's height. */
export const PADDLE = 0.11;
/** How fast the water at the paddle's middle takes on its velocity, and the greatest velocity that it gives. */
export const GRIP = 0.45;
export const TOP_SPEED = 3.5;
