// A process that nobody may open. It writes the file that it is given once that is so.
import { writeFileSync } from 'node:fs';
import { bind } from '../../support/native.js';

const { SetSecurityInfo } = bind('advapi32.dll', [
  'uint SetSecurityInfo(intptr, int, uint, void *, void *, void *, void *)',
]);
const [THIS_PROCESS, SE_KERNEL_OBJECT, DACL_SECURITY_INFORMATION] = [-1, 6, 4];
const EMPTY_LIST = Uint16Array.of(2, 8, 0, 0);

if (
  SetSecurityInfo(THIS_PROCESS, SE_KERNEL_OBJECT, DACL_SECURITY_INFORMATION, null, null, EMPTY_LIST, null) ===
  0
)
  writeFileSync(process.argv[2], '');
setTimeout(() => {}, 60_000);
