/** Calls whose method depends on the class of the receiver. */
import { evaluate, identifier, joinCode, js } from '../../engine/generate/code.js';
import { exceptionOf, illegalArgument, type JavaException, nullPointer } from '../../java/exception.js';
import { classNameOf } from '../../java/objects.js';
import type { Value } from '../../java/values.js';
import {
  ancestorsOf,
  findMethod,
  functionalSignature,
  type Implementation,
  isSubtype,
  type Method,
  type Signature,
} from '../classes.js';
import { whyLeftOut } from '../library/index.js';
import { BOOLEAN, boxOf, DEF, isPrimitive, LAMBDA, OBJECT, type Type, unboxed, VOID, widens } from '../types/type.js';
import { type Converter, converterTo, noteInterface, runtimeTypeOf } from './casts.js';
import { box, boxerOf } from './primitives.js';

const wrongMethodType = exceptionOf('java.lang.invoke.WrongMethodTypeException');

/** Takes the receiver and the arguments as `def`, and returns a `def`. */
export type Invoker = (self: Value, ...args: Value[]) => Value;

/** A method reference passed to a `def` receiver. Which overload it means shows only once the interface is known. */
export class Overloads {
  constructor(
    readonly description: string,
    readonly byArity: readonly (Implementation | null)[],
  ) {}
}

export function nullDef(name: string): JavaException {
  return nullPointer(`cannot access method/field [${name}] from a null def reference`);
}

/** Explains a missing member that Elasticsearch has. */
export function leftOutNote(type: Type, member?: string): string {
  for (const ancestor of ancestorsOf(type)) {
    const reason = whyLeftOut(ancestor.className, member);
    if (reason !== undefined) return `; Headrace leaves it out: ${reason}`;
  }
  return '';
}

const invokers = new Map<Method, Invoker>();

export function invokerOf(method: Method): Invoker {
  const invoker = invokers.get(method) ?? generateInvoker(method);
  invokers.set(method, invoker);
  return invoker;
}

function generateInvoker({ parameters, returns, run }: Method): Invoker {
  const names = parameters.map(() => identifier('argument'));
  const converted = parameters.map((type, index) =>
    type === DEF || type === OBJECT ? names[index] : js`${argumentConverter(type)}(${names[index]})`,
  );
  let result = js`${run}(${joinCode([js`self`, ...converted], js`, `)})`;
  const boxer = boxerOf(returns);
  if (boxer) result = js`${boxer}(${result})`;
  else if (returns === VOID) result = js`(${result}, null)`;
  else if (functionalSignature(returns)) result = js`${noteInterface}(${result}, ${returns})`;
  return evaluate(js`(${joinCode([js`self`, ...names], js`, `)}) => ${result}`);
}

function argumentConverter(type: Type): Converter {
  const convert = converterTo(type, unboxed(type) === type ? 'linked' : 'implicit');
  const signature = functionalSignature(type);
  if (signature === undefined) return convert;
  const adapt = lambdaAdapter(signature);
  const arity = signature.parameters.length;
  return (argument: unknown) => {
    if (!(argument instanceof Overloads)) return convert(argument as Value);
    const lambda = argument.byArity[arity];
    if (lambda) return adapt(lambda);
    throw illegalArgument(`${argument.description} matching [${type.name}, ${signature.name}/${arity}] not found`);
  };
}

/** Makes a function from `def`s to `def` into one with the types of the interface. */
function lambdaAdapter({ parameters, returns }: Signature): (lambda: Implementation) => Implementation {
  const convert = returns === VOID || returns === DEF ? undefined : converterTo(returns, 'linked');
  if (parameters.some(isPrimitive)) {
    return (lambda) =>
      (...args) => {
        const result = lambda(...parameters.map((type, index) => box(args[index], type))) as Value;
        return convert ? convert(result) : result;
      };
  }
  if (convert === undefined) return (lambda) => lambda;
  return (lambda) => (first, second) => {
    const result = lambda(first, second) as Value;
    return returns === BOOLEAN && typeof result === 'boolean' ? result : convert(result);
  };
}

/** One call in a script. It remembers what it found for each class of receiver. */
export class CallSite<Target> {
  private readonly targets = new Map<string, Target>();
  last: { className: string; target: Target } | undefined;

  constructor(
    private readonly name: string,
    private readonly link: (type: Type) => Target,
  ) {}

  on(receiver: Value): Target {
    if (receiver === null) throw nullDef(this.name);
    if (typeof receiver === 'function') return this.link(runtimeTypeOf(receiver));
    const className = classNameOf(receiver);
    if (className === this.last?.className) return this.last.target;
    const target = this.targets.get(className) ?? this.link(runtimeTypeOf(receiver));
    if (!this.targets.has(className)) {
      this.targets.set(className, target);
      this.last = { className, target };
    }
    return target;
  }
}

export function dynamicCallSite(name: string, argumentTypes: readonly Type[]): CallSite<Invoker> {
  return new CallSite(name, (type) => {
    const invoker = linkDynamic(type, name, argumentTypes);
    if (invoker !== undefined) return invoker;
    const member = `${type.name}, ${name}/${argumentTypes.length}`;
    throw illegalArgument(`dynamic method [${member}] not found${leftOutNote(type, name)}`);
  });
}

/** When the static type of an argument can never fit, the invoker fails as the JVM's linking does. */
export function linkDynamic(type: Type, name: string, argumentTypes: readonly Type[]): Invoker | undefined {
  const method = findMethod(type, name, argumentTypes.length);
  if (method === undefined) return undefined;
  const { owner, parameters, returns } = method;
  const misfit = parameters.findIndex((parameter, index) => !mayFit(argumentTypes[index], parameter));
  if (misfit < 0) return invokerOf(method);
  const shown = (...types: Type[]) => types.map((each) => (each === DEF ? 'Object' : each.simpleName)).join(',');
  return () => {
    throw argumentTypes[misfit] === LAMBDA
      ? illegalArgument(
          `cannot convert a function reference to a non-functional interface [${parameters[misfit].name}]`,
        )
      : wrongMethodType(
          `cannot convert MethodHandle(${shown(owner, ...parameters)})${shown(returns)} to (${shown(DEF, ...argumentTypes)})Object`,
        );
  };
}

function mayFit(argument: Type, parameter: Type): boolean {
  if (argument === LAMBDA) return functionalSignature(parameter) !== undefined;
  if (widens(unboxed(argument), unboxed(parameter))) return true;
  if (isPrimitive(argument)) return isSubtype(boxOf(argument), parameter) || unboxed(parameter) !== parameter;
  return !isPrimitive(parameter) || isSubtype(boxOf(parameter), argument);
}

/** What runs for a statically typed call on a receiver of this class, which may override it with narrower types. */
export function overrideOf(declared: Method, type: Type): Implementation {
  const { name, parameters, returns } = declared;
  const method = findMethod(type, name, parameters.length) ?? declared;
  const takesAlike = method.parameters.every((parameter, index) => parameter === parameters[index]);
  const givesAlike = method.returns === returns || !(isPrimitive(returns) || isPrimitive(method.returns));
  if (takesAlike && givesAlike) return method.run;
  const invoke = invokerOf(method);
  return (self, ...args) => {
    const result = invoke(self as Value, ...args.map((argument, index) => box(argument, parameters[index])));
    return isPrimitive(returns) ? converterTo(returns, 'linked')(result) : result;
  };
}
