import { describeScenarios } from '../support/scenarios.js';

describeScenarios((route) => /^(build|register) /.test(route));
