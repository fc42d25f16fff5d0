import { describeScenarios } from '../support/scenarios.js';

describeScenarios((route) => /^(tspc) /.test(route));
