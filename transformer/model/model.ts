// What the reader learns about a project, as plain data. Linking, checking and emitting never see a compiler.
import type { Lifetime, TokenList, Traits, WiredFunction } from '../../runtime/core/format.js';
import type { TypeKey } from '../../runtime/core/keys.js';
import type { ErrorCode } from '../../runtime/core/types.js';
import type { Flow, Placement } from './flow.js';
import type { Span } from './span.js';

export type { Span };

export interface Diagnostic {
  severity: 'error' | 'warning';
  code: ErrorCode;
  message: string;
  span?: Span;
}

/** A tag that cannot work. It may be mere prose, so it counts only if a container reaches one of `owners`. */
export interface TagProblem {
  message: string;
  span: Span;
  owners: TypeKey[];
  /** It never fails the build. */
  isWarning?: boolean;
}

/** How generated code reaches a class from another file. */
export interface Address {
  /** A source file, imported by relative path; or a specifier; or neither, for a global. */
  file?: string;
  specifier?: string;
  /** The specifier is a path, to be made relative to the importing file. */
  isPath?: boolean;
  /** Property names, starting from the module's exports. */
  path: string[];
  /** An importing ES module may find the exports under `default`. */
  commonJs?: boolean;
  /** From that class on, each is a neighbour of the one before. */
  neighbours?: TypeKey[];
}

/** While a file is read, a parameter also has the key of the type alias that it is written with. */
export interface WrittenTraits extends Traits {
  alias?: TypeKey;
  /** The same for the `T` of a `Promise<T>` that is assembled. */
  promisedAlias?: TypeKey;
}

export interface TypeModel {
  key: TypeKey;
  /** `foreign` is a class built without the plugin. */
  origin: 'source' | 'library' | 'foreign';
  /** Present on classes, and on functions tagged @provides. */
  list?: TokenList;
  address?: Address;
  /** A generic class with each type parameter at its default or constraint. */
  defaults?: TypeKey;
  /** For a type alias, the type that its name stands for. */
  means?: TypeKey;
  /** For a provider function, the alias that its return type is written with. */
  providedAlias?: TypeKey;
  /** An interface's tag. */
  lifetime?: Lifetime;
  /** Present on types declared in the project's source. */
  source?: SourceType;
}

interface SourceType {
  span: Span;
  /** The names that lead to it in its module's exports, as a type. */
  exportPath?: string[];
  /** An expression for the class, valid throughout `visibleIn`. */
  binding?: string;
  visibleIn: Span;
  typeParameters: number;
  /** What each type parameter of a class extends. */
  constraints: TypeKey[];
  /** Bound to a constant, so that its name is no type. */
  isExpression: boolean;
  /** A union or a function type, which no class can implement. */
  isUnimplementable?: boolean;
  /** A decorator may replace the class, and the token list with it. */
  decorated: boolean;
  /** The last member ends without `;` or `}`. */
  unterminated: boolean;
  /** For a provider that another project may import: its own name, and the place before its declaration. */
  published?: { name?: string; anchor?: Anchor };
}

/** What a token expression may stand for. */
export interface TokenExpression {
  span: Span;
  names: string[];
  keys: TypeKey[];
  /** Those of `keys` that are given as the class itself, whose module has thus loaded. */
  classes?: TypeKey[];
  /** Names known only at run time, as their fixed parts. `['', '']` is any name. */
  patterns: string[][];
  /** It may be something else too, such as a symbol. */
  opaque?: true;
  /** What is known only at run time may be a class, and not only a name. */
  mayBeClass?: true;
  /** It is certainly a class, and one that can stand in for one of `keys`. */
  isAssignableToKeys?: boolean;
}

/** The one token that an expression stands for, if it is certain. */
export const tokenOf = ({ names, keys, patterns, opaque }: TokenExpression): string | undefined =>
  names.length + keys.length === 1 && !patterns[0] && !opaque ? (names[0] ?? keys[0]) : undefined;

/** As much of an argument as can be seen at build time. */
export type Value = { span: Span } & (
  | { kind: 'array'; items: Value[] }
  | { kind: 'object'; entries: [name: string, nameSpan: Span, value: Value][] }
  | { kind: 'ref' | 'fresh'; token: TokenExpression; args?: Value }
  | { kind: 'other' }
);

/** A property that `load` sets, or a method that it calls. */
export interface LoadedMember {
  name: string;
  span: Span;
  isMethod: boolean;
}

/** A call of `wire`. */
export interface Wired {
  signature: WiredFunction;
  args?: Value;
  /** That of the function. */
  span: Span;
}

export type Action =
  /** `ask` and `make` must succeed; `probe` and `has` only need the class linked. */
  | {
      verb: 'ask' | 'probe' | 'has';
      token: TokenExpression;
      /** The service is looked up later than the call, as by a facade. */
      deferred?: true;
      wired?: Wired;
      /** For the class of one of `load`'s services. */
      members?: LoadedMember[];
    }
  | { verb: 'make'; token: TokenExpression; args?: Value; wired?: Wired }
  /** `mention` needs only the name to be known. */
  | {
      verb: 'define' | 'forget' | 'mention';
      token: TokenExpression;
      lifetime?: Lifetime;
      factory?: Wired;
      /** The function given to `extend`. */
      extender?: Span;
    }
  | { verb: 'register'; token: TokenExpression; lifetime?: Lifetime }
  | { verb: 'alias'; token: TokenExpression; target: TokenExpression }
  | { verb: 'createArgs'; token: TokenExpression; args: Value }
  | { verb: 'clear'; setting: 'aliases' | 'createArgs' }
  | { verb: 'namespaces'; namespaces: string[] }
  /** Without `patterns` if they are known only at run time. */
  | { verb: 'exclude'; patterns?: string[] }
  /** `enabled` unless it is certainly off. */
  | { verb: 'autoResolve' | 'autoSetters' | 'tags'; enabled: boolean; mayBeOff: boolean }
  /** Configuration that cannot be seen. */
  | { verb: 'unknown' };

/** Where a statement can be inserted. */
export interface Anchor {
  at: number;
  /** The end of the statement that follows, which identifies it in a syntax tree. */
  statementEnd: number;
  unterminated: boolean;
}

/** The places of a call that must tell its container which file it comes from. */
export interface Call {
  end: number;
  /** Without the dots, if it is spread. */
  lastArgument?: { start: number; end: number };
  /** `new Container` has none. */
  hasParentheses: boolean;
  /** A string that the call gains as one more argument. */
  added?: string;
}

/** A call that names something to a container, or configures one. */
export interface CallSite extends Placement {
  id: string;
  call?: Call;
  /**
   * Without a `call`: a name or member access beside it, around which a call can go. What the site links is then
   * removed from a bundle when that expression is.
   */
  carrier?: Span;
  actions: Action[];
  /** It makes a container, which has its id. */
  creates?: {
    isRoot: boolean;
    isMini?: boolean;
    isSubclass?: boolean;
  };
  /** It makes an argument for another call, as `ref` and `wire` do. */
  isArgument?: true;
  /** It is `validate` or `graph`, which look at all that is configured. */
  inspects?: true;
  /** It runs while the module loads. */
  eager: boolean;
  /** Inside a `try` with a `catch`: a failure may be intended. */
  guarded: boolean;
  /** The files that an `import()` has surely loaded by then. */
  awaited?: string[];
  /** Before its innermost statement. */
  anchor: Anchor;
}

export interface FileModel {
  path: string;
  /** `package:relative/path.ts` */
  origin: string;
  /** That of its package. */
  version?: string;
  text: string;
  isTest: boolean;
  /** Part of the project's own package, not a sibling's source. */
  isOwn: boolean;
  types: TypeModel[];
  /** Its enums and their members. They are no services, but a name may have them as type arguments. */
  enums?: TypeKey[];
  /** Types from packages and the standard library that it mentions. */
  externals: TypeModel[];
  /** The files that it imports, for their types or their values, by specifier. */
  imports: Map<string, string>;
  /** The files that it loads with `import()`. */
  lazyImports?: string[];
  sites: CallSite[];
  /** Each `token<T>()` call. */
  tokens: { span: Span; key: TypeKey }[];
  /** Where its link goes, if it has sites. */
  linkAnchor?: Anchor;
  /** Where a link on another file's behalf would go. Absent if another project compiles it. */
  lazyLinkAnchor?: Anchor;
  /** The factories of its mocks, which may run during its imports, and the place before those imports. */
  mockFactories?: { spans: Span[]; anchor: Anchor };
  /** It is written as CommonJS, so an `import` statement would change what kind of module it is. */
  usesRequire?: boolean;
  /** Pieces of type syntax, to tell whether another tool has stripped them. */
  typeSamples: string[];
  tagProblems?: TagProblem[];
  diagnostics: Diagnostic[];
}

/** What happens when a module loads. */
export interface ModuleLoad {
  /** The source files that it imports at run time, in order. */
  imports: string[];
  /** The classes and variables of other files that it uses while loading. */
  uses: { name: string; file: string }[];
}

/** A parameter's place, and then the names that lead to a member of its dependency object. */
export type ParameterPath = [index: number, ...members: string[]];

export interface TypeMember {
  name: string;
  isOptional: boolean;
}

/** Questions for the compiler that few builds need answered, so they are asked on demand. */
export interface CompilerQueries {
  moduleLoad(file: string): ModuleLoad;
  /** Whether loading the module does more than declare things. */
  hasSideEffects(file: string): boolean;
  /** The argument's type, if it certainly does not fit the class's parameter. */
  mismatchedArgumentType(argument: Span, classKey: TypeKey, parameter: ParameterPath): string | undefined;
  /** Whether an instance of `target` certainly cannot stand in for `wanted`. */
  isTypeMismatch(target: TypeKey, wanted: TypeKey): boolean;
  /** The members of the type `wanted` that the result of an extender lacks. */
  membersLostBy(extender: Span, wanted: TypeKey): string[];
  /** The name of a parameter of a class's constructor or `@factory`, if the project declares it. */
  parameterSpan(classKey: TypeKey, name: string): Span | undefined;
  /** Whether the expression's value is certainly of the type. */
  isValueOfType(expression: Span, key: TypeKey): boolean;
  /** Whether the expression is the word `undefined` or `null`. */
  isNullish(expression: Span): boolean;
  /** Those of its instances; `undefined` if any name may be one. */
  membersOf(key: TypeKey): TypeMember[] | undefined;
  /** All that a type extends or implements, without type arguments. */
  supertypes(key: TypeKey): TypeKey[];
  /** Where a module exports the class at `address` again, if it does. */
  reexport(file: string, address: Address): Address | undefined;
  /** The dependencies that no file imports, and whose types have, extend or implement the name. */
  unimportedPackagesWith(typeName: string): string[];
  /** Whether the compiler is told to write JavaScript for ES5. */
  emitsEs5(): boolean;
}

export interface Model {
  files: Map<string, FileModel>;
  /** By each of its keys, a group as `TypeFacts` describes it. */
  synonyms: Map<TypeKey, TypeKey[]>;
  /** The classes of packages built with the plugin. */
  libraryTypes: TypeModel[];
  /** The JavaScript files that their lists were read from. */
  libraryFiles: string[];
  /** An imported package uses plainwire, so it may make or configure containers. */
  hasWiredPackages: boolean;
  /** Others import this package, and may configure its containers. */
  isLibrary: boolean;
  flow: Flow;
  queries: CompilerQueries;
}
