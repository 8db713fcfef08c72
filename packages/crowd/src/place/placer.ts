// `Crowd.place`: finds each row's character, and copies the columns into the stage, where wasm can reach them.
import { Input, Job, Source } from '../../../../assembly/crowd/codes.ts';
import { follow, frameOfArgument, type Path, quoteField, type Rows } from '../../../core/src/internal.ts';
import { checkFinite } from '../checks.ts';
import type { Stage } from '../stage.ts';
import { type Plan, planFor } from './plan.ts';

/** Any column of numbers. They are all read alike. */
type Column = Float64Array;

/** A column's rows from `start` up to `end`. Only a part of a column takes a new view. */
function partOf(columns: unknown, path: Path, width: number, start: number, end: number): Column {
  const column = follow<Column>(columns, path);
  return column.length === (end - start) * width ? column : column.subarray(start * width, end * width);
}

/** Throws for the first number that is not finite. */
function checkInputs({ id, yaw, feeds }: Plan, columns: unknown): void {
  for (const { path, width } of yaw ? [...feeds, { path: yaw, width: 1 }] : feeds) {
    const column = follow<Column>(columns, path);
    const at = column.findIndex((value) => !Number.isFinite(Math.fround(value)));
    if (at < 0) continue;
    const row = Math.floor(at / width);
    checkFinite(`place: row ${row}, character ${follow<Column>(columns, id)[row]}`, quoteField(path), column[at]);
  }
}

export class Placer {
  readonly stage: Stage;
  readonly #characters: { indexOf(id: number): number };
  /** For the low bits of an id, the index that its character had when last asked. It is checked before use. */
  readonly #guesses: Uint32Array;

  constructor(stage: Stage, characters: { indexOf(id: number): number }) {
    this.stage = stage;
    this.#characters = characters;
    this.#guesses = new Uint32Array(2 ** (33 - Math.clz32(stage.capacity - 1)));
  }

  /** `ids` has the id of each character of the crowd. */
  place(rows: Rows, fields: object, ids: Float64Array): void {
    frameOfArgument('place', rows);
    const plan = planFor(rows.schema, fields);
    const { columns, length } = rows;
    const { capacity } = this.stage;
    const named = follow<Column>(columns, plan.id);
    // Rows that repeat ids may outnumber the room. Then all are checked before the first piece is written.
    if (length > capacity) {
      for (let row = 0; row < length; row++) this.#find(named, row);
      checkInputs(plan, columns);
    }
    for (let start = 0; start < length; start += capacity) {
      const end = Math.min(start + capacity, length);
      this.#list(named, ids, start, end);
      this.#copy(plan, columns, start, end);
      if (!this.stage.place(end - start)) checkInputs(plan, columns);
    }
  }

  #find(named: Column, row: number): number {
    const index = this.#characters.indexOf(named[row]);
    if (index < 0) throw new RangeError(`place: row ${row}: the crowd has no character with the id ${named[row]}`);
    this.#guesses[named[row] & (this.#guesses.length - 1)] = index;
    return index;
  }

  #list(named: Column, ids: Float64Array, start: number, end: number): void {
    const { u32 } = this.stage.arena;
    const guesses = this.#guesses;
    const mask = guesses.length - 1;
    const { length } = ids;
    for (let row = start, at = this.stage.list; row < end; row++, at++) {
      const id = named[row];
      const guess = guesses[id & mask];
      u32[at] = guess < length && ids[guess] === id ? guess : this.#find(named, row);
    }
  }

  #point(input: number, address: number, stride: number): void {
    this.stage.write(Job.Sources + input * Source.Bytes + Source.Address, address);
    this.stage.write(Job.Sources + input * Source.Bytes + Source.Stride, stride);
  }

  /** Wasm reads four rows at a time, so each column is padded with zeros to a multiple of four. */
  #copy({ yaw, feeds, isScaleUniform }: Plan, columns: unknown, start: number, end: number): void {
    const { stage } = this;
    const { f32, f64 } = stage.arena;
    const count = end - start;
    const padded = (count + 3) & ~3;
    for (let input = 0; input < Input.Color; input++) {
      this.#point(input, stage.job + (input < Input.Rotation + 3 ? Job.Zero : Job.One), 0);
    }
    this.#point(Input.Color, 0, 0);

    let at = stage.inputs;
    for (let i = 0; i < feeds.length; i++) {
      const { path, input, width } = feeds[i];
      f32.set(partOf(columns, path, width, start, end), at);
      f32.fill(0, at + count * width, at + padded * width);
      if (isScaleUniform && input === Input.Scale) for (let k = 0; k < 3; k++) this.#point(input + k, 4 * at, 4);
      else for (let k = 0; k < width; k++) this.#point(input + k, 4 * (at + k), 4 * width);
      at += padded * width;
    }
    if (yaw) {
      // The back end turns the yaws into these two columns, the y and w of their quaternions.
      this.#point(Input.Rotation + 1, 4 * at, 4);
      this.#point(Input.Rotation + 3, 4 * (at + padded), 4);
      f32.fill(0, at + count, at + padded).fill(0, at + padded + count, at + 2 * padded);
      at += 2 * padded;
      f64.set(partOf(columns, yaw, 1, start, end), at >>> 1);
      f64.fill(0, (at >>> 1) + count, (at >>> 1) + padded);
    }
    stage.write(Job.InputsEnd, 4 * at);
    stage.write(Job.Yaws, yaw ? 4 * at : 0);
  }
}
