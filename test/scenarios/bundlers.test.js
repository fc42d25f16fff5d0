import { describeScenarios } from '../support/scenarios.js';

describeScenarios((route) => /^(esbuild|vite|rollup|webpack|rspack) /.test(route));
