// All that differs between Apple's AppKit and GNUstep's.
import { type Library, openLibrary, readPointer, perKoffi } from '../../src/host/ffi/libraries.js';
import { POINTER_BYTES } from '../../src/host/platform.js';
import { starting } from '../../src/port/start.js';
import type { StockName } from '../../src/sources/options.js';

/** An image's name, or a file type whose icon it is. */
export type StockSource = { name: string } | { fileType: string };

export interface Runtime {
  /** AppKit. Foundation and the Objective-C runtime are found through it. */
  library: Library;
  /** The function that takes a message. */
  implementationOf(object: bigint, selector: bigint): bigint;
  /** Both read one word at a readable address, and follow nothing, so they are safe on what is no object. */
  classOf(object: bigint): bigint | null;
  superclassOf(Class: bigint): bigint | null;
  /** GNUstep makes such a context, but crashes on drawing in it. */
  drawsOntoBitmaps: boolean;
  /** Whether nil gives the application its own icon back. GNUstep ignores it. */
  restoresAppIcon: boolean;
  /** On GNUstep, a cursor that is made before the application never shows, and spoils the arrow too. */
  cursorsNeedApplication: boolean;
  stock: Record<Exclude<StockName, 'information' | 'warning' | 'folder'>, StockSource>;
}

const GNUSTEP_VERSIONS = ['.0.32', '.0.31', '.0.30', '.0.29', '.0.28', ''];

function apple(): Runtime {
  const library = openLibrary('/System/Library/Frameworks/AppKit.framework/AppKit', 'Pixels work without it');
  // It serves every method of ours, since none returns a structure large enough for x64's objc_msgSend_stret.
  const send = library.symbol('objc_msgSend') as bigint;
  return {
    library,
    implementationOf: () => send,
    classOf: library.func('void *object_getClass(void *)'),
    superclassOf: library.func('void *class_getSuperclass(void *)'),
    drawsOntoBitmaps: true,
    restoresAppIcon: true,
    cursorsNeedApplication: false,
    // The four-letter codes of Icon Services, quoted as NSFileTypeForHFSTypeCode does.
    stock: {
      error: { fileType: "'stop'" },
      question: { fileType: "'ques'" },
      file: { fileType: "'docu'" },
      application: { fileType: "'APPL'" },
    },
  };
}

function openGnustep([version, ...others]: string[]): Library {
  try {
    // Global, since the back end that it loads later looks for its classes.
    const fix = 'Install GNUstep (Debian: gnustep-gui-runtime gnustep-back0.29)';
    return openLibrary(`libgnustep-gui.so${version}`, fix, { global: true });
  } catch (error) {
    if (others.length === 0) throw error;
    return openGnustep(others);
  }
}

function gnustep(): Runtime {
  const library = openGnustep(GNUSTEP_VERSIONS);
  return {
    library,
    implementationOf: library.func('void *objc_msg_lookup(void *, void *)'),
    classOf: readPointer,
    superclassOf: (Class) => readPointer(Class + BigInt(POINTER_BYTES)),
    drawsOntoBitmaps: false,
    restoresAppIcon: false,
    cursorsNeedApplication: true,
    // Its picture for an unknown file is a question mark.
    stock: {
      error: { name: 'NSStopProgressTemplate' },
      question: { name: 'common_Unknown' },
      file: { name: 'common_Unknown' },
      application: { fileType: 'app' },
    },
  };
}

/** Loads AppKit. */
export const runtime = perKoffi(() => starting('osx', process.platform === 'darwin' ? apple : gnustep));
