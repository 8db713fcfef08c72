// What stirs the water. Its place is measured from the tank's lower left corner, in heights of the tank.
import { ASPECT } from './settings.ts';

/** The seconds for which the paddle stays with a pointer that has stopped. */
const PATIENCE = 3;
/** How quickly it closes the gap to where it should be, a second. */
const EAGERNESS = 20;

export class Paddle {
  x: number = 0.85 * ASPECT;
  y: number = 0.6;
  vx: number = 0;
  vy: number = 0;
  #goal = { x: this.x, y: this.y };
  #time: number = 0;
  #heldUntil: number = 0;

  /** Sends the paddle to the pointer. */
  pointAt(x: number, y: number): void {
    this.#goal = { x, y };
    this.#heldUntil = this.#time + PATIENCE;
  }

  /** Advances by `dt` seconds. With no pointer to follow, the paddle drifts back to a figure of eight. */
  step(dt: number): void {
    this.#time += dt;
    const goal = this.#goal;
    if (this.#time > this.#heldUntil) {
      const turn = 1.1 * this.#time;
      goal.x += (ASPECT * (0.5 + 0.42 * Math.cos(turn)) - goal.x) * 4 * dt;
      goal.y += (0.36 + 0.3 * Math.cos(2 * turn - 0.6) - goal.y) * 4 * dt;
    }
    this.vx = EAGERNESS * (goal.x - this.x);
    this.vy = EAGERNESS * (goal.y - this.y);
    this.x += this.vx * dt;
    this.y += this.vy * dt;
  }
}
