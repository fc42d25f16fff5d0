// The words after "plainwire build", which are those of tsc.
import { existsSync } from 'node:fs';
import { SetupError } from '../../model/options.js';

export interface BuildArguments {
  project?: string;
  watch: boolean;
  /** It is `-b`: paths name projects, and flags apply to each one. */
  isBuildMode: boolean;
  force: boolean;
  stopOnErrors: boolean;
  /** The words ask for nothing to be compiled, so they are for tsc itself. */
  isForTsc: boolean;
  /** The words that are left, for the compiler to parse. */
  rest: string[];
}

export const usageError = (problem: string): SetupError =>
  new SetupError(`${problem}. See "plainwire --help".`);

const FOR_TSC = ['--showconfig', '--listfilesonly', '--init', '--all'];
const FOR_TSC_IN_BUILD_MODE = ['--clean', '--dry', '-d'];

export function parseBuildArguments(words: string[]): BuildArguments {
  const isBuildMode = words.some((word) => /^(-b|--build)$/i.test(word));
  const parsed: BuildArguments = {
    watch: false,
    isBuildMode,
    force: false,
    stopOnErrors: false,
    isForTsc: false,
    rest: [],
  };
  const queue = words.flatMap((word) => /^(--project)=(.*)$/.exec(word)?.slice(1) ?? word);
  /** As in tsc, a switch may be followed by its value. */
  const isOn = (): boolean => !/^(true|false)$/.test(queue[0] ?? '') || queue.shift() === 'true';
  for (let word = queue.shift(); word !== undefined; word = queue.shift()) {
    const name = word.toLowerCase();
    if (name === '-p' || name === '--project') {
      parsed.project = queue.shift();
      if (parsed.project === undefined)
        throw usageError(`${word} needs the path of a tsconfig file or its folder`);
    } else if (/^-p./.test(word) && existsSync(word.slice(2))) parsed.project = word.slice(2);
    else if (name === '-w' || name === '--watch') parsed.watch = isOn();
    else if (FOR_TSC.includes(name) || (isBuildMode && FOR_TSC_IN_BUILD_MODE.includes(name)))
      parsed.isForTsc ||= isOn();
    else if (isBuildMode && (name === '-f' || name === '--force')) parsed.force = isOn();
    else if (isBuildMode && name === '--stopbuildonerrors') parsed.stopOnErrors = isOn();
    // These change only what tsc says about its own progress.
    else if (name === '--preservewatchoutput' || (isBuildMode && (name === '-v' || name === '--verbose')))
      isOn();
    else if (name !== '-b' && name !== '--build') parsed.rest.push(word);
  }
  return parsed;
}
