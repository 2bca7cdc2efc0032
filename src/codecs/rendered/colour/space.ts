// A colour space of curves and a matrix, which is what screens, cameras and design tools have.

/** From a stored value to light, both from 0 to 1. */
export type Curve = (value: number) => number;
/** Three rows. */
export type Matrix = readonly (readonly number[])[];

export interface ColourSpace {
  /** For red, green and blue. */
  curves: readonly Curve[];
  /** To XYZ under D50, as in a profile. */
  toXyz: Matrix;
}

/** The x and y of white, red, green and blue. */
export type Chromaticities = readonly number[];

export const SRGB_CHROMATICITIES: Chromaticities = [0.3127, 0.329, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06];
const D50 = [0.9642, 1, 0.8249];

const BRADFORD: Matrix = [
  [0.8951, 0.2664, -0.1614],
  [-0.7502, 1.7135, 0.0367],
  [0.0389, -0.0685, 1.0296],
];

export const srgbCurve: Curve = (value) =>
  value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;

export function encodeSrgb(light: number): number {
  return light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055;
}

export const times = (matrix: Matrix, vector: readonly number[]): number[] =>
  matrix.map((row) => row[0] * vector[0] + row[1] * vector[1] + row[2] * vector[2]);

export const transposed = (matrix: Matrix): Matrix =>
  matrix.map((_, column) => matrix.map((row) => row[column]));

export const product = (a: Matrix, b: Matrix): Matrix => a.map((row) => times(transposed(b), row));

export function inverted(matrix: Matrix): Matrix {
  const at = (row: number, column: number): number => matrix[row % 3][column % 3];
  const cofactors = matrix.map((row, y) =>
    row.map((_, x) => at(y + 1, x + 1) * at(y + 2, x + 2) - at(y + 1, x + 2) * at(y + 2, x + 1)),
  );
  const [determinant] = times(cofactors, matrix[0]);
  return transposed(cofactors).map((row) => row.map((value) => value / determinant));
}

export function matrixOf(points: Chromaticities): Matrix {
  const [white, ...primaries] = [0, 2, 4, 6].map((at) => [
    points[at],
    points[at + 1],
    1 - points[at] - points[at + 1],
  ]);
  const whiteXyz = white.map((value) => value / white[1]);
  const strengths = times(inverted(transposed(primaries)), whiteXyz);
  const toXyz = transposed(primaries.map((primary, at) => primary.map((value) => value * strengths[at])));
  const [from, to] = [times(BRADFORD, whiteXyz), times(BRADFORD, D50)];
  const adapted = BRADFORD.map((row, at) => row.map((value) => (value * to[at]) / from[at]));
  return product(product(inverted(BRADFORD), adapted), toXyz);
}

export function spaceOf(points: Chromaticities, curve: Curve): ColourSpace {
  return { curves: [curve, curve, curve], toXyz: matrixOf(points) };
}
