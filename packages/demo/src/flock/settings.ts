// The flock's constants, in metres and seconds. Every engine reads these.

/** The birds keep to a flattened ball of this radius and half-height, whose middle is this far above the floor. */
export const RANGE = 9;
export const HEADROOM = 3;
export const ALTITUDE = 4.5;
/** How hard a bird outside it turns back. */
export const HOMING = 4;

/** How many others a bird would see if all were spread evenly. So the more birds, the shorter their sight. */
export const COMPANY = 4;
/** How hard a bird steers to the middle of those it sees, to their velocity, and away from the nearest. */
export const COHESION = 8;
export const ALIGNMENT = 6;
export const SEPARATION = 0.3;
/** Keeps the push between two birds finite, as a share of their sight squared. */
export const SOFTNESS = 0.02;

export const MIN_SPEED = 2.5;
export const MAX_SPEED = 4.5;

/** How hard birds flee the hawk, and from how far. */
export const FEAR = 30;
export const FEAR_RADIUS = 2;
