// The door to row access: generated code where the host allows it, and its plain twin elsewhere.

import type { Layout, Plan } from '../store/layout.ts';
import { generatedHandles } from './generated-handles.ts';
import { generatedValues } from './generated-values.ts';
import { plainHandles, plainValues } from './plain.ts';
import { generatedShortcuts, type VecClass } from './shortcuts.ts';
import type { HandleAccess, ValueAccess } from './types.ts';

let allowed: boolean | undefined;

/** Asked once, so that a page with a strict CSP reports one violation at most. */
export function canGenerate(): boolean {
  try {
    allowed ??= new Function('return true')() === true;
  } catch {
    allowed = false;
  }
  return allowed;
}

function makeValues(layout: Layout): object {
  layout.values = canGenerate() ? generatedValues(layout) : plainValues(layout);
  return layout.values;
}

export function valuesOf(layout: Layout): ValueAccess {
  return (layout.values ?? makeValues(layout)) as ValueAccess;
}

export function handlesOf(layout: Layout): HandleAccess {
  layout.handles ??= canGenerate() ? generatedHandles(layout) : plainHandles(layout);
  return layout.handles as HandleAccess;
}

/** The class for vectors of this plan: a faster subclass of `Base`, where one can be generated. */
export function shortcutsOf(plan: Plan, Base: object): VecClass | undefined {
  if (!plan.shortcuts && canGenerate())
    plan.shortcuts = generatedShortcuts(plan, Base, valuesOf(plan), () => handlesOf(plan));
  return plan.shortcuts as VecClass | undefined;
}
