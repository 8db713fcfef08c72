// For `parallel-vec/math`, which lists its functions' outer names and must not load the parser.
export { uses } from './captures/uses.ts';
