import { byKey, sharedLength } from "../input/bytes.ts";
import { toNibbles } from "./keys.ts";
import {
  behind,
  branch,
  type Leaf,
  leaf,
  type Trie,
  type TrieNode,
  type TrieValue,
  trieValue,
} from "./node.ts";
import { BRANCH_WIDTH } from "./sizes.ts";

/** A branch that later keys may still add to. `depth` is in nibbles from the root. */
interface OpenBranch {
  readonly depth: number;
  readonly children: Trie[];
  value: TrieValue | undefined;
}

/** Hangs `node`, which sits `depth` nibbles along `path`, from a branch at or above it. */
function attach(parent: OpenBranch, path: string, depth: number, node: TrieNode): void {
  if (depth > parent.depth) {
    parent.children[path.charCodeAt(parent.depth)] = behind(path.slice(parent.depth + 1, depth), node);
  } else {
    parent.value = (node as Leaf).value;
  }
}

/** The trie of these entries, whose keys are distinct. One pass over them in order; nothing is hashed yet. */
export function buildTrie(entries: Iterable<readonly [key: string, value: Uint8Array]>): Trie {
  const sorted = [...entries].sort(byKey);
  const paths = sorted.map(([key]) => toNibbles(key));
  const open: OpenBranch[] = [];
  for (const [index, [, value]] of sorted.entries()) {
    const [path, next] = [paths[index] as string, paths[index + 1]];
    // Every open branch below the point where the next key parts from this one is complete.
    const fork = next === undefined ? -1 : sharedLength(path, next);
    let node: TrieNode = leaf("", trieValue(value));
    let depth = path.length;
    for (;;) {
      if (fork > (open.at(-1)?.depth ?? -1)) {
        open.push({ depth: fork, children: new Array<Trie>(BRANCH_WIDTH), value: undefined });
      }
      const parent = open.at(-1);
      if (!parent) return behind(path.slice(0, depth), node);
      attach(parent, path, depth, node);
      if (parent.depth === fork) break;
      open.pop();
      node = branch(parent.children, parent.value);
      depth = parent.depth;
    }
  }
  return undefined;
}
