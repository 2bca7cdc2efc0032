import { servePool } from '../host/workers/pool/server.js';
import { setDefaultLimits } from '../image/limits.js';
import { type Conversion, convertToBytes } from './conversion.js';

servePool((conversion: Conversion) => {
  setDefaultLimits(conversion.limits);
  return convertToBytes(conversion);
});
