// Lets the core's row access read and write just the fields that a body declares.
import { type Frame, Layout, type Place, type Shape, Window } from '../../../core/src/internal.ts';

/** A `Binder` keeps one list of places for each layout that it meets, so the list identifies both shape and layout. */
const layouts = /* @__PURE__ */ new WeakMap<readonly Place[], Layout>();

/** The rows of `frame` in the declared `shape`, whose leaves lie at `places`. */
export function declaredFrame(shape: Shape, frame: Frame, places: readonly Place[]): Frame {
  let layout = layouts.get(places);
  if (!layout) {
    layout = new Layout(shape, places, frame.layout.partCount);
    layouts.set(places, layout);
  }
  return new Window(layout, frame.parts);
}
