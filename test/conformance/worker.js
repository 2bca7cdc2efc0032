import { parentPort, workerData } from 'node:worker_threads';
import { Icon } from 'iconport';
import { XPM } from '../support/pictures.js';

const icon = new Icon(XPM);
const handles = workerData.filter((member) => member.startsWith('get')).map((member) => icon[member]());
parentPort.postMessage({ image: icon.toImage(), handles });
parentPort.once('message', (ending) => {
  if (icon.isOk() && ending === 'exits') process.exit(0);
});
