import { expect, it } from "vitest";
import { LruCache } from "../../src/input/lru-cache.ts";

const keptIn = (cache) => ["a", "b", "c"].filter((key) => cache.has(key));

it.each([
  ["bytes", [10]],
  ["count", [100, 2]],
])("drops the least recently used at its limit of %s", (_, limits) => {
  const cache = new LruCache(...limits);
  cache.add("a", 1, 5);
  cache.add("b", 2, 5);
  cache.add("b", 9, 5);
  expect([cache.get("b"), cache.get("a")]).toEqual([2, 1]);
  cache.add("c", 3, 5);
  expect(keptIn(cache)).toEqual(["a", "c"]);
});

it("keeps the newest, however large", () => {
  const cache = new LruCache(10);
  cache.add("a", 1, 5);
  cache.add("b", 2, 11);
  expect(keptIn(cache)).toEqual(["b"]);
});
