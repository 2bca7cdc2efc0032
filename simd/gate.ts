// The gate before librsvg, as a module of its own.
import { estimate, input } from '../src/renderers/system-svg/gate/estimate.js';

/** The gate's tables were made first, and end here. */
const tablesEnd = heap.alloc(0);

export function inputStart(): usize {
  return input.dataStart;
}

export function check(length: i32, width: f64, height: f64): f64 {
  // This frees all that the last file took, and claims the tables again as they lie.
  heap.reset();
  heap.alloc(tablesEnd - __heap_base);
  return estimate(length, width, height);
}
