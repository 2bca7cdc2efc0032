// Parsing is most of what an import costs, so the code for themes and for apps is read by its first use.
import { once } from '../support/once.js';

export const systemPlans = once(() => require('./system-plans.js') as typeof import('./system-plans.js'));
export const appPlans = once(() => require('./app-plans.js') as typeof import('./app-plans.js'));
