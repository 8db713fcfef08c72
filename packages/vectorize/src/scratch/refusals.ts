// What a body is told when it changes state outside its row.
import { Refusal } from '../refusal.ts';

const REMEDIES = {
  value: 'return the number and gather it with reduce, or store it in a writable(column(…)) uniform',
  element: 'pass the array as a writable(column(…)) uniform',
  object: 'keep the objects in a vector, and pass that as a writable(table(…)) uniform',
  length: 'push to a vector that is passed as a writable(table(…)) uniform',
};

/** For a change that a later row could read. */
export function sharedState(what: string, kind: keyof typeof REMEDIES): Refusal {
  const temporary = kind === 'length' ? 'declare it inside the body' : 'set it before reading it';
  return new Refusal(
    `changes ${what} outside the body, so a row could read what an earlier row left there`,
    `${REMEDIES[kind]}; if it is only a temporary, ${temporary}`,
  );
}

/** For a change that can only be meant for the rest of the program. */
export function lostWrite(what: string, kind: keyof typeof REMEDIES): Refusal {
  return new Refusal(`writes ${what} outside the body, and never reads it back`, REMEDIES[kind]);
}
