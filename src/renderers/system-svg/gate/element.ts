// What the estimate needs to know of one element.
import { Outline } from './outline.js';

export enum Kind {
  Unknown,
  Root,
  Definitions,
  Other,
  // From here to `Use`, an element heeds a transform.
  Group,
  Clip,
  Shape,
  Path,
  Use,
  Gradient,
  FilterStep,
  Sheet,
  Editors,
}

/** The worst that an element asks of what it holds, or that its surroundings ask of it. */
export class State {
  /** The most and the least that a length is multiplied by. */
  most: f64 = 1;
  least: f64 = 1;
  /** How far the origin may have moved. */
  offset: f64 = 0;
  hasGradient: boolean = false;
  isStroked: boolean = false;
  strokeWidth: f64 = 1;
  /** The shortest mean length of a dash and its gap. */
  dash: f64 = Infinity;
  /** Of all the clips that are in force. */
  clipSegments: f64 = 0;

  transform(most: f64, least: f64, offset: f64): void {
    this.offset += offset * this.most;
    this.most *= most;
    this.least *= least;
  }

  addPaint(other: State): void {
    if (other.hasGradient) this.hasGradient = true;
    if (other.isStroked) this.isStroked = true;
    this.strokeWidth = Math.max(this.strokeWidth, other.strokeWidth);
    this.dash = Math.min(this.dash, other.dash);
  }

  /** Takes on all of `other`, which stands within this. */
  add(other: State): this {
    this.transform(other.most, other.least, other.offset);
    this.addPaint(other);
    this.clipSegments += other.clipSegments;
    return this;
  }
}

export enum Role {
  Paint,
  Effect,
  Copy,
}

export class Link {
  /** The hash of the ID. It counts for every element that has the same. */
  id: i32 = 0;
  role: Role = Role.Paint;
  next: Link | null = null;
}

export class Element extends State {
  kind: Kind = Kind.Unknown;
  parent: Element | null = null;
  lastChild: Element | null = null;
  previous: Element | null = null;
  nextInBucket: Element | null = null;
  hasId: boolean = false;
  id: i32 = 0;
  links: Link | null = null;
  outline: Outline | null = null;
  /** The sum of its coordinates and radii, in pixels. */
  place: f64 = 0;
  /** NaN where they are not given. */
  width: f64 = NaN;
  height: f64 = NaN;
  /** Its `viewBox`, in the same way. */
  viewWidth: f64 = NaN;
  viewHeight: f64 = NaN;
  viewPlace: f64 = 0;
}
