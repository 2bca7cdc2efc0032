import { bindPort } from '../../src/core/bind-port.js';
import type { IconBase } from '../../src/core/icon-base.js';
import { CoreIcon } from '../../src/core/icon.js';
import type { PortApi } from '../../src/core/port-api.js';
import type { Port } from '../../src/core/port.js';

/** Pixels with no native handle. */
export interface GenericIcon extends IconBase {
  readonly port: 'generic';
}

class Icon extends CoreIcon implements GenericIcon {
  static override readonly driver: Port = { name: 'generic', defaultType: 'any', start: () => undefined };
  readonly port = 'generic';
}

export const generic: PortApi<GenericIcon> = bindPort(Icon);
