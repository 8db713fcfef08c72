// Lists the functions and methods of maths packages, with the types that their declarations give their parameters.
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const PACKAGES = ['three', 'gl-matrix', 'wgpu-matrix', '@thi.ng/math', 'd3-ease'];

const entry = fileURLToPath(new URL('entry.ts', import.meta.url));
const options = { module: ts.ModuleKind.Preserve, types: [], lib: ['lib.es2022.d.ts'], strict: true };
const host = ts.createCompilerHost(options);
const { readFile } = host;
host.readFile = (file) => (file === entry ? PACKAGES.map((name) => `import '${name}';`).join('') : readFile(file));
const program = ts.createProgram([entry], options, host);
const checker = program.getTypeChecker();
const { statements } = program.getSourceFile(entry);

const typeOfPackage = (name) =>
  checker.getTypeOfSymbol(checker.getSymbolAtLocation(statements[PACKAGES.indexOf(name)].moduleSpecifier));

/** The type as it is written, since `vec3` and `vec4` are one type to the checker. */
function spellingOf(parameter) {
  const declaration = parameter.valueDeclaration;
  const type = checker.getNonNullableType(checker.getTypeOfSymbol(parameter));
  if (type.flags & ts.TypeFlags.Number) return 'number';
  const constraint = type.isTypeParameter() && type.symbol.declarations[0].constraint;
  return (constraint || declaration.type)?.getText().replace(/ \| (undefined|null)/g, '') ?? 'any';
}

function membersOf(type) {
  return type.getProperties().flatMap((member) => {
    const signatures = checker.getTypeOfSymbol(member).getCallSignatures();
    const overloads = signatures.map((signature) => ({
      returns: checker.typeToString(signature.getReturnType()),
      parameters: signature.parameters.map((parameter) => ({
        name: parameter.name,
        type: spellingOf(parameter),
        isOptional: checker.isOptionalParameter(parameter.valueDeclaration),
      })),
    }));
    return overloads.length > 0 && !member.name.startsWith('__@') ? { name: member.name, overloads } : [];
  });
}

const typeAt = (type, key) => checker.getTypeOfSymbol(type.getProperty(key));

/** The functions of a package, or of one of its namespaces. */
export function functionsOf(name, namespace) {
  return membersOf(namespace ? typeAt(typeOfPackage(name), namespace) : typeOfPackage(name));
}

export function methodsOf(name, className) {
  return membersOf(typeAt(typeAt(typeOfPackage(name), className), 'prototype'));
}

/** The names of the files in three.js's `src/math`. */
export const THREE_MATHS = readdirSync(new URL('../src/math', import.meta.resolve('three')))
  .filter((file) => file.endsWith('.js'))
  .map((file) => file.slice(0, -3));
