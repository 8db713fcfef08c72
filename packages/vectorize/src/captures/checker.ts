// Checks a specialization's guards on each call. A body that uses a class has dozens, and a shared loop over them is slow,
// since one property access there sees every kind of object. So a body that is called often gets code of its own.

import { canGenerate } from '../../../core/src/internal.ts';
import { currentValues, type Guard } from './guards.ts';

/** How many calls use the shared loop first, so that a body that runs once generates nothing. */
const WARM_UP = 8;
const MAX_GENERATED = 1000;

/** Gives the outer values as they are now, or nothing if a guard fails. */
export type Checker = () => unknown[] | undefined;

/** The generated text holds only numbers. Keys and values reach it as data. */
function lineOf({ parent, key, twin }: Guard, k: number): string {
  const read = `get${k}(${parent < 0 ? 'undefined' : `now${parent}`}, all)`;
  const value = key === undefined ? read : `now${parent} === old${parent} ? now${parent}[key${k}] : ${read}`;
  const holds =
    twin === undefined ? `Object.is(now${k}, old${k}) || holds${k}(now${k}, all)` : `now${k} === now${twin}`;
  return `const now${k} = all[${k}] = ${value}; if (!(${holds})) return;`;
}

function generate(guards: readonly Guard[], values: readonly unknown[], plain: Checker): Checker {
  const constants = guards.map(
    (_, k) => `const { get: get${k}, holds: holds${k}, key: key${k} } = guards[${k}], old${k} = values[${k}];`,
  );
  const check = `const all = new Array(${guards.length}); ${guards.map(lineOf).join('\n')} return all;`;
  // The number keeps two equal texts from sharing what the engine learns from running one.
  const code = `${constants.join('\n')} return () => { try { ${check} } catch { return plain(); } }; // ${generated++}`;
  return new Function('guards', 'values', 'plain', code)(guards, values, plain);
}

let generated = 0;

/** `values` are those that the guards gave when compiling. */
export function checkerOf(guards: readonly Guard[], values: readonly unknown[]): Checker {
  const plain: Checker = () => currentValues(guards);
  let [check, calls] = [plain, 0];
  return () => {
    if (++calls === WARM_UP && guards.length <= MAX_GENERATED && canGenerate()) {
      try {
        check = generate(guards, values, plain);
      } catch {
        // The host has come to forbid `new Function`.
      }
    }
    return check();
  };
}
