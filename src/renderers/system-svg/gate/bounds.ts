/** Past this, a file is no ordinary icon. */
export const MOST_BYTES: i32 = 1 << 18;
/** Of elements within each other, and of links from one to the next. */
export const MOST_DEPTH: i32 = 32;
