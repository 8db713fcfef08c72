import { play } from './play.ts';

play().then((played) => console.log(JSON.stringify(played)));
