import btreeModule from "sorted-btree";
import diffModule from "sorted-btree/extended/diffAgainst.js";

/** The package is CommonJS. Node imports all its exports as the default, and bundlers only the default one. */
const defaultOf = <T>(imported: { default: T }): T => imported.default ?? (imported as T);

type Tree<V> = btreeModule.default<string, V>;

const compare = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** An immutable map in the order of its keys. A changed copy shares all that did not change. */
export class SortedMap<V extends NonNullable<unknown> | null> {
  readonly #tree: Tree<V>;

  /** @internal The published types must not name the package, whose default export differs by module format. */
  constructor(tree: Tree<V> = new (defaultOf(btreeModule))(undefined, compare)) {
    this.#tree = tree;
  }

  get size(): number {
    return this.#tree.size;
  }

  get(key: string): V | undefined {
    return this.#tree.get(key);
  }

  /** In order, from the first key that is not before `start`. */
  entries(start?: string): IterableIterator<[string, V]> {
    return this.#tree.entries(start);
  }

  [Symbol.iterator](): IterableIterator<[string, V]> {
    return this.entries();
  }

  /** A copy with these changes, of which `undefined` removes. */
  withAll(changes: Iterable<readonly [string, V | undefined]>): SortedMap<V> {
    let tree: Tree<V> | undefined;
    for (const [key, value] of changes) {
      tree ??= this.#tree.clone();
      if (value === undefined) tree.delete(key);
      else tree.set(key, value);
    }
    return tree ? new SortedMap(tree) : this;
  }

  with(key: string, value: V | undefined): SortedMap<V> {
    return this.withAll([[key, value]]);
  }

  /** The keys at which two maps differ. What they share is skipped, so this is quick for a changed copy. */
  keysDifferingFrom(other: SortedMap<V>): string[] {
    const keys: string[] = [];
    const note = (key: string): void => void keys.push(key);
    if (other !== this) defaultOf(diffModule)(this.#tree, other.#tree, note, note, note);
    return keys;
  }
}
