import { play } from './play.js';

globalThis.played = play();
console.log(JSON.stringify(globalThis.played));
