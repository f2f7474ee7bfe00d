import ts from 'typescript';
import {
  type Components,
  componentNamedBy,
  isReferenceTo,
  member,
  nameOf,
  referenceInto,
  retyped,
  textOf,
} from './type-nodes.ts';

/** How types differ on their way in one direction. */
export interface Differences {
  field(property: ts.PropertySignature): 'optional' | 'absent' | undefined;
  scalar?(node: ts.Node): ts.TypeNode | undefined;
}

/** Types as one direction sees them. The components that differ are declared again, in an interface of its own. */
export class TypeView {
  /** The components that the roots lead to, and that differ in themselves or in what they refer to. */
  readonly changed = new Set<ts.Node>();
  readonly #name: string;
  readonly #components: Components;
  readonly #differences: Differences;

  constructor(name: string, components: Components, differences: Differences, roots: ts.Node[]) {
    this.#name = name;
    this.#components = components;
    this.#differences = differences;
    this.#findChanged(roots);
  }

  /** The very same node, where nothing in it differs. */
  of<T extends ts.Node>(node: T): T {
    return ts.visitEachChild(node, (child) => this.#visit(child), undefined);
  }

  declarations(): ts.Node[] {
    const sections = [...this.#components.sections].flatMap(([section, all]) => {
      const own = [...all.values()].filter((each) => this.changed.has(each)).map((each) => this.of(each));
      return own.length > 0 ? member(section, ts.factory.createTypeLiteralNode(own)) : [];
    });
    const exported = [ts.factory.createModifier(ts.SyntaxKind.ExportKeyword)];
    return sections.length > 0 ? [ts.factory.createInterfaceDeclaration(exported, this.#name, [], [], sections)] : [];
  }

  #findChanged(roots: ts.Node[]): void {
    const referrers = new Map<ts.Node, ts.Node[]>(roots.map((root) => [root, []]));
    const follow = (owner: ts.Node, node: ts.Node): void => {
      const target = this.#components.at(node);
      if (!target) ts.forEachChild(node, (child) => follow(owner, child));
      else if (!referrers.get(target)?.push(owner)) referrers.set(target, [owner]);
    };
    // Both loops reach the entries that they add.
    for (const owner of referrers.keys()) follow(owner, owner);
    for (const owner of [...referrers.keys()].filter((each) => this.of(each) !== each)) this.changed.add(owner);
    for (const each of this.changed) for (const owner of referrers.get(each) ?? []) this.changed.add(owner);
  }

  #visit(node: ts.Node): ts.Node | undefined {
    const target = this.#components.at(node);
    if (target) return this.changed.has(target) ? referenceInto(this.#name, componentNamedBy(node) ?? []) : node;
    if (isReferenceTo('WithRequired', node)) return this.#withRequired(node);
    if (!ts.isPropertySignature(node)) return this.#differences.scalar?.(node) ?? this.of(node);
    const difference = this.#differences.field(node);
    return difference === 'absent' ? undefined : retyped(node, this.of(node).type, difference === 'optional');
  }

  /** `required` beside an `allOf` must not bring back what this direction does without. */
  #withRequired(node: ts.TypeReferenceNode): ts.Node | undefined {
    const [base, keys] = node.typeArguments ?? [];
    if (!base || !keys) return node;
    const fields = this.#components.fieldsOf(base);
    const spared = fields.filter((each) => this.#differences.field(each)).map(nameOf);
    const all = ts.isUnionTypeNode(keys) ? [...keys.types] : [keys];
    const kept = all.filter((key) => !spared.includes(textOf(key) ?? ''));
    if (kept.length === all.length) return this.of(node);
    if (kept.length === 0) return this.#visit(base);
    return this.of(ts.factory.createTypeReferenceNode(node.typeName, [base, ts.factory.createUnionTypeNode(kept)]));
  }
}
