// NEAR Lake keeps a block in a folder of its own, as block.json and a file for each shard.
import { basename, dirname } from "node:path";
import { readAnswer } from "../../input/envelope.ts";
import { NearCostError } from "../../input/error.ts";
import { Field } from "../../input/field.ts";
import { INPUT_LIMITS, limitExceeded } from "../../input/limits.ts";
import { decodeText } from "../../input/text.ts";
import { readFile } from "../files.ts";

export interface LakeBlock {
  readonly folder: string;
  readonly block: string;
  readonly shards: readonly string[];
}

const shardOf = (path: string): number => Number(/^shard_(\d+)\.json(?:\.gz)?$/.exec(basename(path))?.[1]);
const isShard = (path: string): boolean => !Number.isNaN(shardOf(path));
const isBlock = (path: string): boolean => /^block\.json(?:\.gz)?$/.test(basename(path));

/** The same paths in order, but a block.json and the shard files beside it become one item. */
export function withLakeBlocks(paths: readonly string[]): (string | LakeBlock)[] {
  const shardsIn = new Map(paths.filter(isBlock).map((path): [string, string[]] => [dirname(path), []]));
  for (const path of paths.filter(isShard)) shardsIn.get(dirname(path))?.push(path);
  return paths.flatMap((path): (string | LakeBlock)[] => {
    const folder = dirname(path);
    const shards = shardsIn.get(folder) ?? [];
    if (shards.length === 0 || !(isBlock(path) || isShard(path))) return [path];
    return isBlock(path)
      ? [{ folder, block: path, shards: shards.sort((a, b) => shardOf(a) - shardOf(b)) }]
      : [];
  });
}

/** The block as an indexer gets it whole. Its files together have the limit of one document. */
export function readLakeBlock(files: LakeBlock): unknown {
  let size = 0;
  const read = (path: string): unknown =>
    readFile(path, (bytes) => {
      const text = decodeText(bytes);
      size += text.length;
      if (size > INPUT_LIMITS.documentBytes)
        throw limitExceeded("the block", INPUT_LIMITS.documentBytes, "bytes");
      return readAnswer(text);
    });
  const block = read(files.block);
  const [chunks, found] = [
    new Field(block, "block").get("chunks").optional?.items().length,
    files.shards.length,
  ];
  if (found === (chunks ?? found)) return { block, shards: files.shards.map(read) };
  throw new NearCostError(
    "INCOMPLETE_OUTCOME",
    `the block has ${chunks} shards, and there are files for ${found}`,
    {
      hint: "Give one shard file for each",
    },
  );
}
