// Reads transactions and actions from JSON and from SDK objects.

import { toBase58 } from "../input/base58.ts";
import { compareBytes, utf8Bytes } from "../input/bytes.ts";
import { quote, suggestion } from "../input/error.ts";
import { Field } from "../input/field.ts";
import { jsonTextOf } from "../input/free-json.ts";
import { NEEDS_SIGNER } from "../input/hints.ts";
import { isObject } from "../input/json.ts";
import { accountIdIn } from "./account-id.ts";
import { isDelegate, sortedEntries } from "./actions.ts";
import { ACTION_TYPES, HASH_BYTES } from "./layout.ts";
import { type OptionalMember, plainName, refuseLookalikes } from "./lookalikes.ts";
import type {
  AccessKey,
  Action,
  Code,
  DataEntry,
  Delegate,
  DeployGlobalContract,
  GlobalContractId,
  Transaction,
} from "./model.ts";
import {
  accessKeyIn,
  amountIn,
  bytesIn,
  type Decoding,
  gasKeyIn,
  globalIdIn,
  hashIn,
  IN_FULL,
  indexedBytes,
  nonceIn,
  numberIn,
  ownAccessKeyIn,
  publicKeyIn,
  rawBytes,
  signatureIn,
  U16_MAX,
  variantOf,
} from "./read-parts.ts";

const WASM_MAGIC = [0, 0x61, 0x73, 0x6d];

/**
 * How an action is laid out: `{ Transfer: fields }` as in RPC and the SDKs, `{ type, params: fields }` as a wallet
 * takes it, or `{ type, ...fields }` as in our own model.
 */
type Layout = "variant" | "wallet" | "flat";

function partsOf(field: Field): [name: string, fields: Field, Layout] {
  const { type, params, Enum: tag } = isObject(field.value) ? field.value : ({} as Record<string, unknown>);
  if (typeof type === "string")
    return params == null ? [type, field, "flat"] : [type, field.get("params"), "wallet"];
  // The Go client writes out every variant, and borsh's tag of the one that counts.
  const tagged = typeof tag === "number" ? ACTION_TYPES[tag] : undefined;
  return tagged ? [tagged, field.get(tagged), "variant"] : [...variantOf(field), "variant"];
}

/** RPC's view of a deploy has the code's hash where the code would be. Inside a delegate action it has the code. */
function codeIn(fields: Field, maybeHashed: boolean, decoding: Decoding): Code {
  const size = fields.get("code_size").optional?.count();
  const field = fields.get("code");
  if (size !== undefined && !field.present) return { size };
  if (isObject(field.value) && ("hash" in field.value || "size" in field.value)) {
    const hash = field.get("hash").ifPresent((given) => toBase58(hashIn(given)));
    return { hash, size: field.get("size").optional?.count() ?? size };
  }
  const bytes = decoding.bytes(field);
  const isHash =
    maybeHashed &&
    typeof field.value === "string" &&
    bytes.length === HASH_BYTES &&
    WASM_MAGIC.some((byte, index) => bytes[index] !== byte);
  if (isHash) return { hash: toBase58(bytes), size };
  return size === undefined || size === bytes.length
    ? bytes
    : field.fail(`has ${bytes.length} bytes, but code_size is ${size}`);
}

const [OPENING_BRACE, CLOSING_BRACE] = [0x7b, 0x7d];

/** An object is JSON arguments, unless it is saved bytes. A wallet takes text and lists for JSON too. */
function givenArgs(field: Field, layout: Layout, decoding: Decoding): Uint8Array {
  const { value } = field;
  if (!isObject(value))
    return layout === "wallet" ? utf8Bytes(field.present ? jsonTextOf(field) : "{}") : decoding.bytes(field);
  const indexed = indexedBytes(value);
  if (indexed && (indexed[0] !== OPENING_BRACE || indexed.at(-1) !== CLOSING_BRACE)) {
    field.fail(
      "this may be JSON arguments or a stringified Uint8Array",
      "Give the bytes in base64, as args_base64",
    );
  }
  return rawBytes(field) ?? utf8Bytes(jsonTextOf(field));
}

function argsIn(fields: Field, layout: Layout, decoding: Decoding): Uint8Array {
  const [field, encoded] = [fields.get("args"), fields.get("args_base64")];
  if (!encoded.present) return givenArgs(field, layout, decoding);
  const bytes = encoded.base64();
  const agrees = !field.present || compareBytes(givenArgs(field, layout, decoding), bytes) === 0;
  return agrees ? bytes : encoded.fail("differs from args", "Give one of the two");
}

function entryFields(field: Field): [key: Field, value: Field][] {
  if (Array.isArray(field.value)) return field.items().map((entry) => [entry.get("key"), entry.get("value")]);
  if (!(field.value instanceof Map))
    return field.entries().map(([key, value]) => [new Field(key, key, field), value]);
  return [...field.value].map(([key, value], index) => [
    new Field(key, index, field),
    new Field(value, index, field),
  ]);
}

const entriesIn = (field: Field): DataEntry[] =>
  sortedEntries(entryFields(field).map(([key, value]) => ({ key: bytesIn(key), value: bytesIn(value) })));

/** near-connect keeps the plain permission of a gas key, and puts the rest beside it. */
function addedKeyIn(fields: Field, layout: Layout, decoding: Decoding): AccessKey {
  const key = (layout === "flat" ? ownAccessKeyIn : accessKeyIn)(fields.get("access_key"), decoding);
  const info = fields.get("gas_key_info");
  if (!info.present) return key;
  return key.gasKey ? info.fail("the permission is a gas key's already") : { ...key, gasKey: gasKeyIn(info) };
}

function usedContractIn(fields: Field): GlobalContractId {
  const [hash, accountId] = [fields.get("code_hash"), fields.get("account_id")];
  if (hash.present && accountId.present) accountId.fail("give this or code_hash, not both");
  if (hash.present) return { hash: toBase58(hashIn(hash)) };
  if (accountId.present) return { accountId: accountIdIn(accountId) };
  return globalIdIn(fields.get("contract").optional ?? fields.get("contract_identifier"));
}

function deployMode(field: Field): DeployGlobalContract["mode"] {
  const mode = field.present ? plainName(variantOf(field)[0]) : "codehash";
  if (mode === "codehash") return "CodeHash";
  return mode === "accountid" ? "AccountId" : field.expected("CodeHash or AccountId");
}

export const UNSIGNED_DELEGATE = {
  problem: "this delegate action is not signed",
  hint: "Give it with its signature, as the user's wallet or signDelegateAction returns it",
} as const;

/** Reads `{ delegate_action, signature }` of either version, or the same fields in one object. */
export function delegateIn(signed: Field, decoding = IN_FULL): Delegate {
  if (!signed.get("signature").present) signed.fail(UNSIGNED_DELEGATE.problem, UNSIGNED_DELEGATE.hint);
  const payload = signed.get("sender_id").present ? signed : signed.get("delegate_action");
  const isTagged =
    !payload.get("sender_id").present && plainName(Object.keys(payload.object())[0] ?? "") === "v2";
  const isV2 = isTagged || payload.get("type").value === "DelegateV2";
  const fields = isTagged ? variantOf(payload)[1] : payload;
  const actions = fields.get("actions").items();
  const { nonce, nonceIndex = fields.get("nonce_index").optional?.count(U16_MAX) } = nonceIn(
    fields.get("nonce"),
    decoding,
  );
  if (!isV2 && nonceIndex !== undefined) fields.get("nonce").fail("only DelegateV2 has a nonce index");
  decoding.check?.(fields, []);
  return {
    type: isV2 ? "DelegateV2" : "Delegate",
    senderId: accountIdIn(fields.get("sender_id")),
    receiverId: accountIdIn(fields.get("receiver_id")),
    actions: actions.map((field) => {
      const action = actionIn(field, decoding, true);
      return isDelegate(action) ? field.fail("a delegate action can't hold another") : action;
    }),
    nonce,
    nonceIndex,
    maxBlockHeight: decoding.serial(fields.get("max_block_height")),
    publicKey: decoding.publicKey(fields.get("public_key")),
    signature: decoding.signature(signed.get("signature")),
  };
}

const TYPES: ReadonlyMap<string, Action["type"]> = /* @__PURE__ */ (() =>
  new Map([
    ...ACTION_TYPES.flatMap((type) => [[type, type] as const, [plainName(type), type] as const]),
    ["signeddelegate", "Delegate"],
    ["deployglobalcontractbyaccountid", "DeployGlobalContract"],
    ["useglobalcontractbyaccountid", "UseGlobalContract"],
  ]))();

/** The optional members that an action's fields lack, and those that people expect it to have. */
function lackedBy(type: Action["type"], fields: Field): (OptionalMember | false)[] {
  const lacks = (...names: string[]): boolean => !names.some((name) => fields.get(name).present);
  if (type === "FunctionCall") return [lacks("args", "args_base64") && "args"];
  if (type === "AddKey") return [lacks("gas_key_info") && "gaskeyinfo", "deposit"];
  if (type === "DeployGlobalContract") return [lacks("deploy_mode", "mode") && "deploymode"];
  return type === "CreateAccount" || type === "DeployContract" ? ["deposit"] : [];
}

/** Reads one action of RPC, an indexer, an SDK or a wallet, or one of our own. */
export function actionIn(field: Field, decoding = IN_FULL, insideDelegate = false): Action {
  const [name, fields, layout] = partsOf(field);
  const type =
    TYPES.get(name) ??
    TYPES.get(plainName(name)) ??
    field.fail(`unknown action ${quote(name)}`, suggestion(name, ACTION_TYPES));
  if (decoding.check && isObject(fields.value)) {
    const lacking = lackedBy(type, fields);
    decoding.check(fields, lacking);
    if (layout === "wallet") decoding.check(field, lacking);
  }
  const maybeHashed = !insideDelegate && layout !== "flat";
  const deposit = (): bigint => amountIn(fields.get("deposit"));
  const publicKey = () => decoding.publicKey(fields.get("public_key"));
  switch (type) {
    case "CreateAccount":
      return { type };
    case "DeployContract":
      return { type, code: codeIn(fields, maybeHashed, decoding) };
    case "FunctionCall":
      return {
        type,
        methodName: fields.get("method_name").string(),
        args: argsIn(fields, layout, decoding),
        gas: numberIn(fields.get("gas")).u64(),
        deposit: deposit(),
      };
    case "Transfer":
      return { type, deposit: deposit() };
    case "Stake":
      return { type, stake: amountIn(fields.get("stake")), publicKey: publicKey() };
    case "AddKey":
      return { type, publicKey: publicKey(), accessKey: addedKeyIn(fields, layout, decoding) };
    case "DeleteKey":
      return { type, publicKey: publicKey() };
    case "DeleteAccount":
      return { type, beneficiaryId: accountIdIn(fields.get("beneficiary_id")) };
    case "Delegate":
    case "DelegateV2":
      return delegateIn(fields, decoding);
    case "DeployGlobalContract": {
      const mode = plainName(name).endsWith("byaccountid")
        ? "AccountId"
        : deployMode(fields.get("deploy_mode").optional ?? fields.get("mode"));
      return { type, code: codeIn(fields, maybeHashed, decoding), mode };
    }
    case "UseGlobalContract":
      return { type, contract: usedContractIn(fields) };
    case "DeterministicStateInit": {
      const wrapped = fields.get("state_init");
      const init = wrapped.present ? variantOf(wrapped)[1] : fields;
      return {
        type,
        contract: globalIdIn(init.get("contract").optional ?? init.get("code")),
        data: entriesIn(init.get("data")),
        deposit: deposit(),
      };
    }
    case "TransferToGasKey":
      return { type, publicKey: publicKey(), deposit: deposit() };
    case "WithdrawFromGasKey":
      return { type, publicKey: publicKey(), amount: amountIn(fields.get("amount")) };
    case "UniversalStateInit":
      return { type, stateInit: bytesIn(fields.get("state_init")), deposit: deposit() };
  }
}

function nonceModeIn(field: Field): Transaction["nonceMode"] {
  const mode = variantOf(field)[0].toLowerCase();
  return mode === "monotonic" || mode === "strict" ? mode : field.expected("monotonic or strict");
}

const isBlank = ({ value }: Field): boolean =>
  typeof value === "string" && (value === "" || value.endsWith(":"));

function signerIn(field: Field, fallback: string | undefined): string {
  if (field.present) return accountIdIn(field);
  return fallback ?? field.expected("an account id", NEEDS_SIGNER);
}

/** Reads a transaction's view or SDK object, bare or as `{ transaction, signature }`. `signerId` is for one that names none. */
export function transactionIn(outer: Field, signerId?: string): Transaction {
  const field = isObject(outer.get("transaction").value) ? outer.get("transaction") : outer;
  const [key, nonce, mode, blockHash] = ["public_key", "nonce", "nonce_mode", "block_hash"].map(
    (name) => field.get(name).optional,
  );
  const tagged = nonce && nonceIn(nonce);
  const signature = field.get("signature").optional ?? outer.get("signature").optional;
  const nonceIndex = tagged?.nonceIndex ?? field.get("nonce_index").optional?.count(U16_MAX);
  refuseLookalikes(field, [!key && "publickey", nonceIndex === undefined && "nonceindex"]);
  return {
    signerId: signerIn(field.get("signer_id"), signerId),
    receiverId: accountIdIn(field.get("receiver_id")),
    actions: field
      .get("actions")
      .items()
      .map((action) => actionIn(action)),
    publicKey: key && publicKeyIn(key),
    nonce: tagged?.nonce,
    nonceIndex,
    nonceMode: mode && nonceModeIn(mode),
    blockHash: blockHash && hashIn(blockHash),
    // People blank the signature in answers that they share.
    signature: signature && !isBlank(signature) ? signatureIn(signature) : undefined,
  };
}
