// The fastest route has a file to itself, for `npm run test:quick`.
import { describeScenarios } from '../support/scenarios.js';

describeScenarios((route) => route === 'build 7', { concurrent: true });
