import { describeScenarios } from '../support/scenarios.js';

describeScenarios((route) => /^(tspc|build) [56]/.test(route));
