import { type Heap, ParallelVec } from 'parallel-vec';
import { average, type Cells, join, measure, project, relax, slip, split, square } from './cells.ts';
import { type Drops, deposit, type Frame, follow, move } from './drops.ts';
import { SWEEPS } from './settings.ts';

/** A way to run the simulation. It starts from the rows of the vectors that it is made with. */
export interface Engine {
  /** Moves the drops, adds them to the grid, finds the pressure, and gives them their new velocities. */
  step(frame: Frame): void;
  /** Brings the drops and the cells' pressure up to date in those vectors. */
  publish(): void;
}

/** The engine to copy: the other two are there to be compared with. */
export function vectorizedEngine(drops: Drops, cells: Cells, width: number, heap?: Heap): Engine {
  const { sumU, sumV, wet, open, u, v, p } = cells.columns;
  const colours = [0, 1].map(() => new ParallelVec(square, { heap }));
  for (const colour of colours) colour.resize(cells.length >> 1);
  const [even, odd] = colours.map((colour) => colour.columns.p);
  const half = width >> 1;

  function solve(): void {
    for (const parity of [0, 1]) split(colours[parity], { cells, parity });
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      relax(colours[0], { other: odd, left: -1, below: -half - 1, above: half });
      relax(colours[1], { other: even, left: 0, below: -half, above: half + 1 });
    }
    join(cells, { even, odd });
  }

  return {
    step(frame) {
      move(drops, frame);
      for (const sum of [sumU, sumV, wet]) sum.fill(0);
      deposit(drops, { cells, width });
      average(cells, { open, width });
      measure(cells, { u, v, open, cells, width });
      solve();
      project(cells, { p, open, width });
      slip(u, v, width);
      follow(drops, { u, v, width });
    },
    publish() {},
  };
}
