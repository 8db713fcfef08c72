// What the other packages need beyond `index.ts`. None of it is public.
export { explaining } from './refusal.ts';
