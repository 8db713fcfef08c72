// The switch for threads.
import { Heap } from 'parallel-vec';
import { element, show } from './elements.ts';

/** Calls `moveTo` with a new heap at each flip. Returns what shows the threads of an engine that can or cannot use them. */
export function createThreadSwitch(moveTo: (heap: Heap) => void): (canUse: boolean) => void {
  const box = element<HTMLInputElement>('#threads');
  let heap = Heap.default;

  box.addEventListener('change', () => {
    const old = heap;
    heap = box.checked ? new Heap({ threads: 'auto' }) : Heap.default;
    moveTo(heap);
    if (old !== Heap.default) old.dispose();
  });

  // A heap can lose its workers at any time, so this is asked in every frame.
  return (canUse) => {
    const reason = canUse ? heap.reason : 'this engine is plain JavaScript';
    show('thread-count', `${canUse ? heap.threads : 1} in use`);
    show('thread-reason', box.checked && reason ? `Only one: ${reason}.` : '');
  };
}
