// Settings, enums, helpers and schemas, as a game keeps them in another module.
import { array, f32, u8, u32 } from 'parallel-vec';

export const CONFIG = {
  arena: 6,
  enemy: { speed: 2, radius: 0.6, reach: 4, damage: 5, turn: 8 },
  gravity: 9.8,
} as const;

export enum State {
  Walk,
  Attack,
  Dying,
}

export const STATS = [
  { name: 'grunt', speed: 2, hp: 100, score: 10 },
  { name: 'runner', speed: 4, hp: 40, score: 20 },
  { name: 'brute', speed: 1, hp: 400, score: 50 },
];

const TAU = Math.PI * 2;

function wrapAngle(a: number) {
  return a - TAU * Math.round(a / TAU);
}

export function turnTowards(from: number, to: number, max: number) {
  return from + Math.max(-max, Math.min(max, wrapAngle(to - from)));
}

export const easeOut = (t: number) => 1 - (1 - t) ** 3;

export const V3 = { x: f32, y: f32, z: f32 };
export const Enemy = {
  pos: V3,
  vel: V3,
  heading: f32,
  hp: f32,
  timer: f32,
  flash: f32,
  state: u8,
  kind: u8,
  matrix: array(f32, 16),
};
export const Bullet = { pos: V3, vel: V3, life: f32, target: u32 };
export const Spark = { pos: V3, vel: V3, age: f32, life: f32, size: f32, color: array(f32, 3) };
