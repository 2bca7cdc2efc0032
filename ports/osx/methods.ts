// The messages that the port sends. Each is called by its own prototype: on arm64 a variadic call would put the
// arguments elsewhere.
import type { FunctionOf } from '../../src/host/ffi/signature.js';
import type { Point, Size } from '../../src/image/image.js';

/** An `NSRect`, whose two members lie in memory as their four numbers do. */
export type Rect = Point & Size;

/** An object, one that may be nil, `NSInteger`, `BOOL`, `CGFloat`, a C string, pointers to fill, `NSPoint`, `NSSize` and `NSRect`. */
interface Types {
  o: bigint;
  n: bigint | null;
  i: number;
  b: boolean;
  f: number;
  s: string;
  a: (bigint | null)[];
  P: Point;
  S: Size;
  R: Rect;
}

export const METHODS = {
  alloc: 'o:',
  new: 'o:',
  retain: 'o:',
  release: 'v:',
  autorelease: 'o:',
  drain: 'v:',
  'respondsToSelector:': 'b:o',
  isMainThread: 'b:',
  'stringWithUTF8String:': 'o:s',
  UTF8String: 's:',
  integerValue: 'i:',
  path: 'n:',

  // The collections
  count: 'i:',
  'objectAtIndex:': 'o:i',
  'objectForKey:': 'n:o',

  // NSImage
  'imageNamed:': 'n:o',
  'initWithSize:': 'o:S',
  size: 'S:',
  'setSize:': 'v:S',
  isTemplate: 'b:',
  'setTemplate:': 'v:b',
  representations: 'n:',
  'addRepresentation:': 'v:o',
  'drawInRect:fromRect:operation:fraction:respectFlipped:hints:': 'v:RRifbn',
  lockFocus: 'v:',
  unlockFocus: 'v:',

  // NSBitmapImageRep
  'initWithBitmapDataPlanes:pixelsWide:pixelsHigh:bitsPerSample:samplesPerPixel:hasAlpha:isPlanar:colorSpaceName:bitmapFormat:bytesPerRow:bitsPerPixel:':
    'n:niiiibboiii',
  'initWithFocusedViewRect:': 'n:R',
  bitmapData: 'n:',
  bitmapFormat: 'i:',
  bitsPerPixel: 'i:',
  bitsPerSample: 'i:',
  bytesPerRow: 'i:',
  samplesPerPixel: 'i:',
  hasAlpha: 'b:',
  isPlanar: 'b:',
  colorSpaceName: 'n:',
  'getBitmapDataPlanes:': 'v:a',
  pixelsWide: 'i:',
  pixelsHigh: 'i:',
  sRGBColorSpace: 'o:',
  'bitmapImageRepByRetaggingWithColorSpace:': 'n:o',
  'bitmapImageRepByConvertingToColorSpace:renderingIntent:': 'n:oi',

  // NSCursor
  'initWithImage:hotSpot:': 'n:oP',

  // NSGraphicsContext
  currentContext: 'n:',
  'setCurrentContext:': 'v:n',
  'graphicsContextWithBitmapImageRep:': 'n:o',
  attributes: 'n:',
  flushGraphics: 'v:',

  // NSWorkspace, NSRunningApplication, NSApplication and NSWindow
  sharedWorkspace: 'o:',
  'iconForFile:': 'n:o',
  'iconForFileType:': 'n:o',
  'URLForApplicationWithBundleIdentifier:': 'n:o',
  'runningApplicationWithProcessIdentifier:': 'n:i',
  bundleURL: 'n:',
  miniwindowImage: 'n:',
  windows: 'n:',
  applicationIconImage: 'n:',
  'setApplicationIconImage:': 'v:n',
  'setMiniwindowImage:': 'v:n',
  dockTile: 'n:',

  // NSDockTile, NSView and NSImageView
  'setContentView:': 'v:n',
  display: 'v:',
  window: 'n:',
  'initWithFrame:': 'o:R',
  'setAutoresizingMask:': 'v:i',
  'setImage:': 'v:o',
  'setImageScaling:': 'v:i',
} as const;

export type Selector = keyof typeof METHODS;
export type Method<Name extends Selector> = FunctionOf<
  (typeof METHODS)[Name],
  Types,
  Types & { v: undefined }
>;
