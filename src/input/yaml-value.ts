// Turns the YAML parser's nodes into plain values. Its own `toJS` takes quadratic time over aliases, and forgets how a
// value was spelt.
import { type Alias, isAlias, isMap, isScalar, isSeq, type Pair, type ParsedNode, type Scalar } from "yaml";
import { lineAt, oddCharacterIn, RETYPE } from "./characters.ts";
import { NearCostError, pathTo, quote } from "./error.ts";
import { givenTwice, isObject } from "./json.ts";
import { INPUT_LIMITS, limitExceeded } from "./limits.ts";
import { noteSpelling, type Spelling, spellingOf } from "./spelling.ts";

type Node = ParsedNode | null;
type Entry = Pair<ParsedNode, Node>;

interface Anchor {
  value: unknown;
  spelling: Spelling | undefined;
  /** The aliases that one use of it expands to. It has no end while the anchor's own value is read. */
  weight: number;
  /** In characters, with its aliases expanded. */
  length: number;
  uses: number;
}

export const QUOTE_IT = "If it is text, put it in quotes";

/** Where unquoted text has what was meant as a space or as quotes, or an invisible character. Emoji need U+200D. */
const disguisedIn = (text: string): RegExpExecArray | null =>
  /^\s|\s$|^(?:[\w.-]+:|-)[^\S ]|[\u200b\u2060\ufeff\xad]|^\p{Cf}|[\u200e\u200f\u202a-\u202e\u2066-\u2069]$|^[\u2018-\u201f].*[\u2018-\u201f]$/u.exec(
    text,
  );

/** The readers of amounts and times take any kind of space. */
const AMOUNT = /^\s*[\d._]+\s*[a-z%]+\s*$/i;

/** YAML takes the `1 "b":2` of `{"a":1 "b":2}` for text. */
const RUN_ON = /^(?:[\d.-]+|true|false|null)\s*"[^"]*":/;

export const tooDeep = (): NearCostError =>
  limitExceeded("the nesting of the YAML", INPUT_LIMITS.depth, "levels");

/** `__proto__` is an ordinary key. */
function put(object: object, key: string, value: unknown, spelling: Spelling | undefined): void {
  Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
  noteSpelling(object, key, spelling);
}

class Converter {
  readonly #text: string;
  readonly #anchors = new Map<string, Anchor>();
  readonly #steps: (string | number)[] = [];
  /** What all aliases so far have expanded to. */
  readonly #expanded = { weight: 0, length: 0 };

  constructor(text: string) {
    this.#text = text;
  }

  read(node: Node): unknown {
    if (this.#steps.length > INPUT_LIMITS.depth) throw tooDeep();
    if (isAlias(node)) return this.#follow(node);
    if (!node?.anchor) return this.#contentOf(node);
    const { weight, length } = this.#expanded;
    const anchor: Anchor = {
      value: null,
      spelling: this.#spellingOf(node),
      weight: Infinity,
      length: 0,
      uses: 0,
    };
    this.#anchors.set(node.anchor, anchor);
    anchor.value = this.#contentOf(node);
    anchor.weight = Math.max(1, this.#expanded.weight - weight);
    anchor.length = node.range[1] - node.range[0] + this.#expanded.length - length;
    return anchor.value;
  }

  #onLine(node: ParsedNode): string {
    return ` on line ${lineAt(this.#text, node.range[0])}`;
  }

  #fail(node: ParsedNode, what: string, hint: string): never {
    throw new NearCostError("MALFORMED", `${what}${this.#onLine(node)}`, {
      path: this.#steps.reduce(pathTo, ""),
      hint,
    });
  }

  #follow(alias: Alias.Parsed): unknown {
    const anchor =
      this.#anchors.get(alias.source) ??
      this.#fail(alias, `${quote(`*${alias.source}`)} is an alias with no anchor`, QUOTE_IT);
    this.#expanded.weight += anchor.weight;
    this.#expanded.length += anchor.length;
    if (++anchor.uses * anchor.weight > INPUT_LIMITS.yamlAliases)
      throw limitExceeded("the use of YAML aliases", INPUT_LIMITS.yamlAliases, "uses");
    if (this.#expanded.length > INPUT_LIMITS.documentBytes)
      throw limitExceeded("what the YAML aliases expand to", INPUT_LIMITS.documentBytes, "bytes");
    return anchor.value;
  }

  #contentOf(node: Exclude<Node, Alias>): unknown {
    if (node && /:(?:omap|pairs|set)$/.test(node.tag ?? ""))
      this.#fail(node, "a kind of collection that JSON lacks", "Delete its !! tag");
    if (isMap(node)) return this.#objectOf(node.items as Entry[]);
    if (!isSeq(node)) return node && this.#scalarOf(node as Scalar.Parsed);
    const list: unknown[] = [];
    for (const [index, item] of (node.items as Node[]).entries()) {
      this.#steps.push(index);
      list.push(this.read(item));
      noteSpelling(list, index, this.#spellingOf(item));
      this.#steps.pop();
    }
    return list;
  }

  #scalarOf(node: Scalar.Parsed): unknown {
    const { value, type } = node;
    if (type !== "PLAIN" || typeof value !== "string" || AMOUNT.test(value)) return value;
    if (RUN_ON.test(value)) this.#fail(node, "a comma is missing", QUOTE_IT);
    const odd = oddCharacterIn(disguisedIn(value)?.[0] ?? "");
    return odd ? this.#fail(node, odd, `${RETYPE}. If it is meant, put the text in plain quotes`) : value;
  }

  #spellingOf(node: Node): Spelling | undefined {
    if (node === null) return { value: null, text: "", isYaml: true };
    if (isAlias(node)) return this.#anchors.get(node.source)?.spelling;
    if (!isScalar(node) || node.type !== "PLAIN" || node.tag || typeof node.value === "string")
      return undefined;
    // In `color: #fff` the value is a comment.
    const text =
      node.source || /^[ \t]*(#\S+)/.exec(this.#text.slice(node.range[0], node.range[0] + 80))?.[1];
    return text ? { value: node.value, text, isYaml: true } : undefined;
  }

  #objectOf(entries: readonly Entry[]): object {
    const [object, keys] = [{}, new Set<string>()];
    for (const entry of entries) {
      const key = String(this.read(entry.key) ?? "");
      const isPlain = isScalar(entry.key) && entry.key.type === "PLAIN";
      if (isPlain && /^\/[/*]\s/.test(key)) this.#fail(entry.key, "a comment", "In YAML, start it with #");
      if (isPlain && key === "<<") {
        this.#merge(object, entry);
        continue;
      }
      this.#steps.push(key);
      if (keys.has(key)) throw givenTwice(this.#steps, this.#onLine(entry.key));
      keys.add(key);
      put(object, key, this.read(entry.value), this.#spellingOf(entry.value));
      this.#steps.pop();
    }
    return object;
  }

  /** `<<` brings in the members of other maps. The map's own win, and then the first that was brought in. */
  #merge(object: object, entry: Entry): void {
    for (const source of [this.read(entry.value)].flat()) {
      if (!isObject(source)) this.#fail(entry.key, "<< with no map to merge", QUOTE_IT);
      for (const [key, value] of Object.entries(source)) {
        if (!Object.hasOwn(object, key)) put(object, key, value, spellingOf(source, key));
      }
    }
  }
}

export const valueOfYaml = (root: Node, text: string): unknown => new Converter(text).read(root);
