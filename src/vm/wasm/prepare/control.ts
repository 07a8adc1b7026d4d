// Blocks, branches and calls.
import { type FunctionType, needReferenceTypes, readValueType } from "./module.ts";
import { Op, Type } from "./opcodes.ts";
import type { Frame } from "./operands.ts";
import { SiteKind } from "./sites.ts";
import type { Walk } from "./walk.ts";

/** A bound of nearcore's parser. */
const MAX_BRANCH_TARGETS = 131_072;

function open(walk: Walk, op: Op): void {
  const { reader, stack } = walk;
  const result = reader.accept(Type.None) ? Type.None : readValueType(reader, walk.module);
  walk.blocks++;
  if (op === Op.Loop) {
    // The `loop` instruction is charged inside the loop, on every iteration.
    stack.open(op, result, walk.noteUncounted(SiteKind.IdleLoop));
    walk.count(1);
    return;
  }
  if (op === Op.If) {
    stack.pop(Type.I32);
    walk.note(SiteKind.Flow);
  } else {
    walk.count(-1);
  }
  stack.open(op, result);
}

function openElse(walk: Walk): void {
  const { stack } = walk;
  const { op, result } = stack.frame;
  if (op !== Op.If) walk.reader.fail("an else has no if");
  walk.noteUncounted(SiteKind.Flow);
  stack.close();
  stack.open(Op.Else, result);
}

function close(walk: Walk): void {
  const { stack } = walk;
  const { op, result, branchedTo } = stack.frame;
  if (op === Op.If && result !== Type.None) walk.reader.fail("an if with a result has no else");
  const last = stack.frames.length === 1;
  const pathsJoin = op === Op.Block ? branchedTo : op !== Op.Loop;
  if (last || pathsJoin) walk.noteUncounted(SiteKind.Flow);
  else walk.count(-1);
  stack.close();
  if (!last && result !== Type.None) stack.push(result);
}

/** Reads a label, and returns the type that a branch to it carries. */
function branch({ reader, stack: { frames } }: Walk): Type {
  const target = frames[frames.length - 1 - reader.index(frames.length, "label")] as Frame;
  target.branchedTo = true;
  if (!target.loop) return target.result;
  target.loop.kind = SiteKind.Flow;
  return Type.None;
}

function branchIf(walk: Walk): void {
  walk.stack.pop(Type.I32);
  const type = branch(walk);
  if (type !== Type.None) walk.stack.keep(type);
  walk.note(SiteKind.Flow);
}

function branchTable(walk: Walk): Type {
  const { reader, stack } = walk;
  stack.pop(Type.I32);
  let left = reader.count(MAX_BRANCH_TARGETS, "branch targets");
  const first = branch(walk);
  for (; left > 0; left--) {
    const type = branch(walk);
    if ((type === Type.None) !== (first === Type.None)) reader.fail("branch targets differ in type");
    if (type !== Type.None) stack.pushType(stack.popType(type));
  }
  return first;
}

/** For an instruction that never falls through: a branch, a return or a trap. */
function leave(walk: Walk, carried: Type, kind: SiteKind): void {
  const { stack } = walk;
  if (carried !== Type.None) stack.popType(carried);
  walk.note(kind, stack.frames.length - 1);
  stack.diverge();
}

function call(walk: Walk): void {
  const index = walk.reader.index(walk.module.functions.length, "function");
  const { params, result } = walk.module.typeOf(index);
  walk.stack.apply(params, result);
  walk.note(SiteKind.Call, index);
}

function callIndirect(walk: Walk): void {
  const { reader, module } = walk;
  const type = module.types[reader.index(module.types.length, "type")] as FunctionType;
  // Rust 1.82 and later pad the table's index, which takes reference types to read.
  if (module.code[reader.at] !== 0) needReferenceTypes(reader, module);
  const table = walk.table();
  walk.stack.popType(Type.I32);
  walk.stack.apply(type.params, type.result);
  walk.note(SiteKind.CallIndirect, table);
}

export function controlInstruction(walk: Walk, op: number): void {
  if (op === Op.End) close(walk);
  else if (op === Op.Call) call(walk);
  else if (op === Op.BrIf) branchIf(walk);
  else if (op === Op.Block || op === Op.Loop || op === Op.If) open(walk, op);
  else if (op === Op.Br) leave(walk, branch(walk), SiteKind.Flow);
  else if (op === Op.Else) openElse(walk);
  else if (op === Op.Unreachable) leave(walk, Type.None, SiteKind.Unreachable);
  else if (op === Op.Return) leave(walk, (walk.stack.frames[0] as Frame).result, SiteKind.Return);
  else if (op === Op.BrTable) leave(walk, branchTable(walk), SiteKind.Flow);
  else if (op === Op.CallIndirect) callIndirect(walk);
  else if (op !== Op.Nop) walk.refuse(op);
}
