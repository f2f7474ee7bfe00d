import ts from 'typescript';

// Reads the syntax trees that openapi-typescript makes.

export type ComponentName = [section: string, name: string];

export function nameOf({ name }: { name?: ts.Node }): string {
  return name && 'text' in name ? String(name.text) : '';
}

export function propertiesOf(node: ts.Node | undefined): ts.PropertySignature[] {
  const hasMembers = node && (ts.isTypeLiteralNode(node) || ts.isInterfaceDeclaration(node));
  return hasMembers ? node.members.filter(ts.isPropertySignature) : [];
}

export function textOf(node: ts.Node): string | undefined {
  // openapi-typescript writes some string literals as identifiers, quotes and all.
  if (ts.isIdentifier(node) && node.text.startsWith('"')) return JSON.parse(node.text);
  return ts.isLiteralTypeNode(node) && 'text' in node.literal ? node.literal.text : undefined;
}

export function isReferenceTo(name: string, node: ts.Node): node is ts.TypeReferenceNode {
  return ts.isTypeReferenceNode(node) && nameOf({ name: node.typeName }) === name;
}

/** The names in `components["section"]["name"]`. */
export function componentNamedBy(node: ts.Node): ComponentName | undefined {
  if (!ts.isIndexedAccessTypeNode(node) || !ts.isIndexedAccessTypeNode(node.objectType)) return undefined;
  const { objectType, indexType } = node.objectType;
  return isReferenceTo('components', objectType) ? [textOf(indexType) ?? '', textOf(node.indexType) ?? ''] : undefined;
}

export function referenceInto(root: string, names: string[]): ts.TypeNode {
  const { factory } = ts;
  return names.reduce<ts.TypeNode>(
    (type, name) =>
      factory.createIndexedAccessTypeNode(type, factory.createLiteralTypeNode(factory.createStringLiteral(name))),
    factory.createTypeReferenceNode(root),
  );
}

export function member(name: string, type: ts.TypeNode | undefined): ts.PropertySignature {
  return ts.factory.createPropertySignature(undefined, name, undefined, type);
}

export function retyped(
  property: ts.PropertySignature,
  type: ts.TypeNode | undefined,
  isOptional = false,
): ts.PropertySignature {
  const mark = property.questionToken ?? (isOptional ? ts.factory.createToken(ts.SyntaxKind.QuestionToken) : undefined);
  return ts.factory.updatePropertySignature(property, property.modifiers, property.name, mark, type);
}

/** The declarations in `interface components`. */
export class Components {
  readonly sections: Map<string, Map<string, ts.PropertySignature>>;

  constructor(nodes: ts.Node[]) {
    const root = nodes.find((node) => ts.isInterfaceDeclaration(node) && node.name.text === 'components');
    const byName = (node?: ts.Node) => new Map(propertiesOf(node).map((each) => [nameOf(each), each]));
    this.sections = new Map(propertiesOf(root).map((section) => [nameOf(section), byName(section.type)]));
  }

  /** The component that a type is a reference to. */
  at(node: ts.Node): ts.PropertySignature | undefined {
    const name = componentNamedBy(node);
    return name && this.sections.get(name[0])?.get(name[1]);
  }

  /** The fields of a type, with those of the types that it is composed of. */
  fieldsOf(node: ts.Node | undefined, seen = new Set<ts.Node>()): ts.PropertySignature[] {
    if (!node || seen.has(node)) return [];
    seen.add(node);
    if (ts.isTypeLiteralNode(node)) return propertiesOf(node);
    if (ts.isIndexedAccessTypeNode(node)) return this.fieldsOf(this.at(node)?.type, seen);
    if (ts.isArrayTypeNode(node)) return [];
    const fields: ts.PropertySignature[] = [];
    ts.forEachChild(node, (part) => void fields.push(...this.fieldsOf(part, seen)));
    return fields;
  }
}
