// Scope analysis: finds each function and class of a file, and the names that it takes from outside itself.
import type { AnyNode, Class, Function as FunctionNode, Pattern, Program } from 'acorn';

export interface Binding {
  /** The node that first declares it. */
  readonly declaration: AnyNode;
  /** Whether its value is used in any way but to be called, and so may end up anywhere. */
  escapes: boolean;
}

/** A function or a class. */
export interface Closure {
  readonly node: AnyNode;
  /** The nearest three nodes around it, from the inside out. */
  readonly ancestors: readonly AnyNode[];
  /** Its outer names, `this` among them. A global has no binding. */
  readonly free: Map<string, Binding | undefined>;
  /** Looks a name up from where the closure is written. */
  readonly resolve: (name: string) => Binding | undefined;
}

class Scope {
  readonly bindings = new Map<string, Binding>();

  constructor(
    readonly parent: Scope | undefined,
    /** Whether `var` declares here. */
    readonly holdsVars = false,
    /** The closure whose outermost scope this is. */
    readonly closure?: Closure,
  ) {}

  declare(name: string, declaration: AnyNode, escapes = false): void {
    if (!this.bindings.has(name)) this.bindings.set(name, { declaration, escapes });
  }

  resolve(name: string): Binding | undefined {
    return this.bindings.get(name) ?? this.parent?.resolve(name);
  }
}

function namesIn(pattern: Pattern | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn);
    case 'ObjectPattern':
      return pattern.properties.flatMap((part) => namesIn(part.type === 'Property' ? part.value : part));
    case 'AssignmentPattern':
      return namesIn(pattern.left);
    case 'RestElement':
      return namesIn(pattern.argument);
    default:
      return [];
  }
}

class Analysis {
  readonly closures: Closure[] = [];
  hasPrivateNames = false;
  /** They are resolved at the end, since a declaration may follow its uses. */
  readonly #references: { name: string; scope: Scope; isCall: boolean }[] = [];
  readonly #ancestors: AnyNode[] = [];

  constructor(program: Program) {
    this.#visit(program, new Scope(undefined, true));
    for (const { name, scope, isCall } of this.#references) {
      const binding = scope.resolve(name);
      if (binding && !isCall) binding.escapes = true;
      for (let at: Scope | undefined = scope; at && !at.bindings.has(name); at = at.parent)
        at.closure?.free.set(name, binding);
    }
  }

  #visit(node: AnyNode | null | undefined, scope: Scope): void {
    if (!node) return;
    this.#ancestors.push(node);
    this.#enter(node, scope);
    this.#ancestors.pop();
  }

  #visitChildren(node: AnyNode, scope: Scope): void {
    for (const child of Object.values(node)) {
      if (Array.isArray(child)) for (const item of child) this.#visit(item, scope);
      else if (child?.type) this.#visit(child, scope);
    }
  }

  /** Opens the outermost scope of the closure that is being visited. */
  #open(node: AnyNode, scope: Scope): Scope {
    const ancestors = this.#ancestors.slice(-4, -1).reverse();
    const closure: Closure = { node, ancestors, free: new Map(), resolve: (name) => scope.resolve(name) };
    this.closures.push(closure);
    return new Scope(scope, false, closure);
  }

  #declareFunctionOrClass(node: AnyNode & (FunctionNode | Class), scope: Scope): void {
    const isExported = this.#ancestors.at(-2)?.type.startsWith('Export');
    if (node.id && node.type.endsWith('Declaration')) scope.declare(node.id.name, node, isExported);
  }

  #function(node: AnyNode & FunctionNode, scope: Scope): void {
    this.#declareFunctionOrClass(node, scope);
    const inner = this.#open(node, scope);
    if (node.type !== 'ArrowFunctionExpression') inner.declare('this', node);
    if (node.type === 'FunctionExpression' && node.id) inner.declare(node.id.name, node);
    for (const name of node.params.flatMap(namesIn)) inner.declare(name, node);
    for (const parameter of node.params) this.#visit(parameter, inner);
    if (node.body.type !== 'BlockStatement') this.#visit(node.body, inner);
    // An engine validates asm.js as it is written.
    else if (node.body.body.some((first) => 'directive' in first && first.directive === 'use asm')) return;
    else this.#visit(node.body, new Scope(inner, true));
  }

  #class(node: AnyNode & Class, scope: Scope): void {
    this.#declareFunctionOrClass(node, scope);
    // The heritage is evaluated once, so its names are not those of the class's code.
    this.#visit(node.superClass, scope);
    const inner = this.#open(node, scope);
    inner.declare('this', node);
    if (node.id) inner.declare(node.id.name, node);
    this.#visit(node.body, inner);
  }

  #enter(node: AnyNode, scope: Scope): void {
    switch (node.type) {
      case 'Identifier':
      case 'ThisExpression': {
        const parent = this.#ancestors.at(-2) as AnyNode;
        const isCall = parent.type === 'CallExpression' && parent.callee === node;
        this.#references.push({ name: node.type === 'Identifier' ? node.name : 'this', scope, isCall });
        break;
      }
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        this.#function(node, scope);
        break;
      case 'ClassDeclaration':
      case 'ClassExpression':
        this.#class(node, scope);
        break;
      case 'VariableDeclaration': {
        let home = scope;
        while (node.kind === 'var' && !home.holdsVars) home = home.parent as Scope;
        const isExported = this.#ancestors.at(-2)?.type === 'ExportNamedDeclaration';
        for (const declarator of node.declarations)
          for (const name of namesIn(declarator.id)) home.declare(name, declarator, isExported);
        this.#visitChildren(node, scope);
        break;
      }
      case 'VariableDeclarator':
        if (node.id.type !== 'Identifier') this.#visit(node.id, scope);
        this.#visit(node.init, scope);
        break;
      case 'ImportDeclaration':
        for (const specifier of node.specifiers) scope.declare(specifier.local.name, specifier);
        break;
      case 'CatchClause': {
        const inner = new Scope(scope);
        for (const name of namesIn(node.param ?? null)) inner.declare(name, node);
        this.#visitChildren(node, inner);
        break;
      }
      case 'SwitchStatement': {
        const inner = new Scope(scope);
        this.#visit(node.discriminant, scope);
        for (const branch of node.cases) this.#visit(branch, inner);
        break;
      }
      case 'BlockStatement':
      case 'StaticBlock':
      case 'ForStatement':
      case 'ForInStatement':
      case 'ForOfStatement':
        this.#visitChildren(node, new Scope(scope, node.type === 'StaticBlock'));
        break;
      case 'MemberExpression':
        this.#visit(node.object, scope);
        if (node.computed) this.#visit(node.property, scope);
        break;
      case 'Property':
      case 'PropertyDefinition':
      case 'MethodDefinition':
        if (node.key.type === 'PrivateIdentifier') this.hasPrivateNames = true;
        if (node.computed) this.#visit(node.key, scope);
        this.#visit(node.value, scope);
        break;
      case 'LabeledStatement':
        this.#visit(node.body, scope);
        break;
      case 'ExportSpecifier':
        this.#visit(node.local, scope);
        break;
      case 'Literal':
      case 'BreakStatement':
      case 'ContinueStatement':
      case 'MetaProperty':
      case 'ExportAllDeclaration':
        break;
      default:
        this.#visitChildren(node, scope);
    }
  }
}

/** The closures come in the order in which they start. */
export function analyse(program: Program): {
  readonly closures: readonly Closure[];
  readonly hasPrivateNames: boolean;
} {
  return new Analysis(program);
}
