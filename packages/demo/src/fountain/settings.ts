// The fountain's constants, in metres and seconds. Every engine reads these.

export const GRAVITY = 6;
/** The share of its speed that a particle loses to the air in a second. */
export const DRAG = 0.25;
/** A whirlwind around the y axis, which weakens with distance. */
export const SWIRL = 5;
/** The share of its downward speed that a particle keeps when it hits the floor. */
export const BOUNCE = 0.5;

export const LIFE = { shortest: 3, longest: 6 };

export const JETS = 9;
export const LAUNCH_SPEED = 10;
/** How far the jets lean outwards on average, and how far they nod to either side of that. */
export const TILT = 0.26;
export const NOD = 0.14;
/** How fast the jets turn, in radians a second. */
export const SPIN = 0.7;
/** How far from its jet's direction a particle may stray. */
export const SPRAY = 0.1;
