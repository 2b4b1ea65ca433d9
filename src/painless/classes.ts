/** Look-up over the library's tables. A class's signatures are parsed when a script first needs them. */
import { INGEST_CLASSES } from './ingest/index.js';
import type { ClassDefinition } from './library/define-class.js';
import { CLASSES } from './library/index.js';
import { refusingNulls } from './library/null-arguments.js';
import { classType, DEF, isPrimitive, KEYWORD_TYPES, OBJECT, type Type, VOID } from './types/type.js';

export type Implementation = (...args: unknown[]) => unknown;

export interface Signature {
  readonly name: string;
  readonly parameters: readonly Type[];
  readonly returns: Type;
}

export interface Method extends Signature {
  readonly owner: Type;
  /** An instance method takes its receiver first. */
  readonly run: Implementation;
}

interface Members {
  /** By name and arity, which is all that tells overloads apart in Painless. Constructors are static, named `new`. */
  readonly methods: Map<string, Method>;
  readonly statics: Map<string, Method>;
  readonly constants: Map<string, { type: Type; read(): unknown }>;
  readonly functional: Signature | undefined;
}

const SIGNATURE = /^(static )?(?:(\S+) )?([\w$]+)(?:\((.*)\))?$/;

const definitions = new Map<Type, ClassDefinition>();
const typesByName = new Map(KEYWORD_TYPES.map((type) => [type.name, type]));
for (const definition of [...CLASSES, ...INGEST_CLASSES]) {
  const type = classType(definition.name);
  definitions.set(type, definition);
  typesByName.set(type.name, type);
  if (!definition.hidden || !typesByName.has(type.simpleName)) typesByName.set(type.simpleName, type);
}

/** The type that a script means by this name. */
export function typeNamed(name: string): Type | undefined {
  if (name.endsWith('[]')) return name.startsWith('void[') ? undefined : typeNamed(name.slice(0, -2))?.arrayType;
  const type = typesByName.get(name);
  return type && definitions.get(type)?.hidden ? undefined : type;
}

/** The tables also name hidden classes, and classes that have no table. */
function tableType(name: string): Type {
  if (name.endsWith('[]')) return tableType(name.slice(0, -2)).arrayType;
  return typesByName.get(name.replaceAll('$', '.')) ?? classType(name);
}

function remembering<Result>(compute: (type: Type) => Result): (type: Type) => Result {
  const results = new Map<Type, Result>();
  return (type) => {
    const result = results.get(type) ?? compute(type);
    results.set(type, result);
    return result;
  };
}

/** The type itself and all that it extends. Each comes before its own ancestors, so that overrides are found first. */
export const ancestorsOf: (type: Type) => readonly Type[] = remembering((type) => {
  const inherited = parentNamesOf(type).flatMap((name) => ancestorsOf(tableType(name)));
  return [type, ...inherited, OBJECT].filter((ancestor, index, all) => all.lastIndexOf(ancestor) === index);
});

function parentNamesOf(type: Type): readonly string[] {
  const definition = definitions.get(type);
  if (definition !== undefined) return definition.extends ?? [];
  return type.name.endsWith('Exception') ? ['RuntimeException'] : [];
}

export function isSubtype(type: Type, ancestor: Type): boolean {
  if (type === ancestor) return true;
  if (isPrimitive(type) || type === VOID) return false;
  if (ancestor === OBJECT || ancestor === DEF) return true;
  if (type.item && ancestor.item) return isSubtype(type.item, ancestor.item);
  return ancestorsOf(type).includes(ancestor);
}

function parseSignature(text: string, owner: Type) {
  const [, isStatic, returns, name, parameters] = SIGNATURE.exec(text) ?? [];
  const signature: Signature = {
    name,
    parameters: parameters ? parameters.split(/, */).map(tableType) : [],
    returns: returns === undefined ? owner : tableType(returns),
  };
  return { signature, isStatic: isStatic !== undefined || name === 'new', isConstant: parameters === undefined };
}

const membersOf = remembering((owner): Members => {
  const { members = {}, functional: lambdaSignature } = definitions.get(owner) ?? {};
  const functional = lambdaSignature === undefined ? undefined : parseSignature(lambdaSignature, owner).signature;
  const parsed: Members = { methods: new Map(), statics: new Map(), constants: new Map(), functional };
  const add = (table: Map<string, Method>, signature: Signature, run: unknown) =>
    table.set(`${signature.name}/${signature.parameters.length}`, { ...signature, owner, run: run as Implementation });

  if (functional) add(parsed.methods, functional, (self: Implementation, ...args: unknown[]) => self(...args));
  for (const text of Object.keys(members)) {
    const { signature, isStatic, isConstant } = parseSignature(text, owner);
    if (isConstant) parsed.constants.set(signature.name, { type: signature.returns, read: () => members[text] });
    else
      add(
        isStatic ? parsed.statics : parsed.methods,
        signature,
        refusingNulls(owner, signature, isStatic, members[text] as Implementation),
      );
  }
  return parsed;
});

function inherited<Member>(type: Type, pick: (members: Members) => Member | undefined): Member | undefined {
  for (const ancestor of ancestorsOf(type)) {
    const member = pick(membersOf(ancestor));
    if (member !== undefined) return member;
  }
  return undefined;
}

export function findMethod(type: Type, name: string, arity: number): Method | undefined {
  return inherited(type, ({ methods }) => methods.get(`${name}/${arity}`));
}

export function findStatic(type: Type, name: string, arity: number): Method | undefined {
  const pick = ({ statics }: Members) => statics.get(`${name}/${arity}`);
  return name === 'new' ? pick(membersOf(type)) : inherited(type, pick);
}

export function findConstant(type: Type, name: string) {
  return inherited(type, ({ constants }) => constants.get(name));
}

/** The method that a lambda implements, if the type is a functional interface. */
export function functionalSignature(type: Type): Signature | undefined {
  return inherited(type, ({ functional }) => functional);
}

const capitalized = (name: string) => name[0].toUpperCase() + name.slice(1);

/** `x.name` stands for `x.getName()` or `x.isName()`. */
export function findGetter(type: Type, name: string): Method | undefined {
  return findMethod(type, `get${capitalized(name)}`, 0) ?? findMethod(type, `is${capitalized(name)}`, 0);
}

export function findSetter(type: Type, name: string): Method | undefined {
  return findMethod(type, `set${capitalized(name)}`, 1);
}
