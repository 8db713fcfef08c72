import { zero } from '../shared/lanes';

/** Whether two columns have the same bits. `bytes` is a multiple of 4. */
export function sameWords(a: usize, b: usize, bytes: usize): i32 {
  let differences = zero();
  let i: usize = 0;
  for (; i + 32 <= bytes; i += 32) {
    const first = v128.xor(v128.load(a + i), v128.load(b + i));
    differences = v128.or(differences, v128.or(first, v128.xor(v128.load(a + i, 16), v128.load(b + i, 16))));
  }
  for (; i < bytes; i += 4) {
    differences = v128.or(differences, v128.xor(v128.load32_zero(a + i), v128.load32_zero(b + i)));
  }
  return <i32>!v128.any_true(differences);
}
