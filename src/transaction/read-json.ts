// Reads transactions and actions from JSON and from SDK objects.
import { toBase58 } from "../input/base58.ts";
import { utf8Bytes } from "../input/bytes.ts";
import { quote, suggestion } from "../input/error.ts";
import { Field } from "../input/field.ts";
import { isObject, stringifyJson } from "../input/json.ts";
import { accountIdIn } from "./account-id.ts";
import { isDelegate, sortedEntries } from "./actions.ts";
import { ACTION_TYPES, HASH_BYTES } from "./layout.ts";
import type { Action, Code, DataEntry, Delegate, DeployGlobalContract, Transaction } from "./model.ts";
import {
  accessKeyIn,
  bytesIn,
  type Decoding,
  globalIdIn,
  hashIn,
  IN_FULL,
  nonceIn,
  plainName,
  publicKeyIn,
  rawBytes,
  signatureIn,
  U16_MAX,
  variantOf,
} from "./read-parts.ts";

const WASM_MAGIC = [0, 0x61, 0x73, 0x6d];

/** RPC's view of a deploy has the code's hash where the code would be. Inside a delegate action it has the code. */
function codeIn(fields: Field, maybeHashed: boolean, decoding: Decoding): Code {
  const size = fields.get("code_size").optional?.count();
  const field = fields.get("code");
  if (size !== undefined && !field.present) return { size };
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

/** wallet-selector takes any value as JSON arguments, where the others take bytes or base64. */
function argsIn(field: Field, isSelector: boolean, decoding: Decoding): Uint8Array {
  const { value } = field;
  if (value instanceof Uint8Array) return value;
  if (isSelector) return utf8Bytes(stringifyJson(value ?? {}));
  if (!isObject(value)) return decoding.bytes(field);
  const isStringifiedBytes =
    Object.keys(value).length > 0 && Object.keys(value).every((key, index) => key === `${index}`);
  if (isStringifiedBytes)
    field.fail("this may be JSON arguments or a stringified Uint8Array", "Give the bytes in base64");
  return rawBytes(field) ?? utf8Bytes(stringifyJson(value));
}

function entriesIn(field: Field): DataEntry[] {
  const pairs: [Field, Field][] =
    field.value instanceof Map
      ? [...field.value].map(([key, value], index) => [
          new Field(key, index, field),
          new Field(value, index, field),
        ])
      : field.entries().map(([key, value]) => [new Field(key, key, field), value]);
  return sortedEntries(pairs.map(([key, value]) => ({ key: bytesIn(key), value: bytesIn(value) })));
}

function deployMode(field: Field): DeployGlobalContract["mode"] {
  const mode = field.present ? plainName(variantOf(field)[0]) : "codehash";
  if (mode === "codehash") return "CodeHash";
  return mode === "accountid" ? "AccountId" : field.expected("CodeHash or AccountId");
}

/** Reads `{ delegate_action, signature }`, of either version. */
export function delegateIn(signed: Field, decoding = IN_FULL): Delegate {
  const payload = signed.get("delegate_action");
  const isV2 =
    !payload.get("sender_id").present && plainName(Object.keys(payload.object())[0] ?? "") === "v2";
  const fields = isV2 ? variantOf(payload)[1] : payload;
  const actions = fields.get("actions").items();
  const { nonce, nonceIndex } = nonceIn(fields.get("nonce"), decoding);
  if (!isV2 && nonceIndex !== undefined) fields.get("nonce").fail("only DelegateV2 has a nonce index");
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

/** Reads one action of RPC, an indexer, near-api-js, near-kit or wallet-selector. */
export function actionIn(field: Field, decoding = IN_FULL, insideDelegate = false): Action {
  const selectorType = isObject(field.value) ? field.value.type : undefined;
  const isSelector = typeof selectorType === "string";
  const [name, fields] = isSelector ? [selectorType, field.get("params")] : variantOf(field);
  const type = TYPES.get(name) ?? TYPES.get(plainName(name));
  const deposit = (): bigint => fields.get("deposit").u128();
  const publicKey = () => decoding.publicKey(fields.get("public_key"));
  switch (type) {
    case "CreateAccount":
      return { type };
    case "DeployContract":
      return { type, code: codeIn(fields, !insideDelegate, decoding) };
    case "FunctionCall":
      return {
        type,
        methodName: fields.get("method_name").string(),
        args: argsIn(fields.get("args"), isSelector, decoding),
        gas: fields.get("gas").u64(),
        deposit: deposit(),
      };
    case "Transfer":
      return { type, deposit: deposit() };
    case "Stake":
      return { type, stake: fields.get("stake").u128(), publicKey: publicKey() };
    case "AddKey":
      return { type, publicKey: publicKey(), accessKey: accessKeyIn(fields.get("access_key"), decoding) };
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
        : deployMode(fields.get("deploy_mode"));
      return { type, code: codeIn(fields, !insideDelegate, decoding), mode };
    }
    case "UseGlobalContract": {
      const [hash, accountId] = [fields.get("code_hash"), fields.get("account_id")];
      if (hash.present) return { type, contract: { hash: toBase58(hashIn(hash)) } };
      if (accountId.present) return { type, contract: { accountId: accountIdIn(accountId) } };
      return { type, contract: globalIdIn(fields.get("contract_identifier")) };
    }
    case "DeterministicStateInit": {
      const wrapped = fields.get("state_init");
      const init = wrapped.present ? variantOf(wrapped)[1] : fields;
      return {
        type,
        contract: globalIdIn(init.get("code")),
        data: entriesIn(init.get("data")),
        deposit: deposit(),
      };
    }
    case "TransferToGasKey":
      return { type, publicKey: publicKey(), deposit: deposit() };
    case "WithdrawFromGasKey":
      return { type, publicKey: publicKey(), amount: fields.get("amount").u128() };
    case "UniversalStateInit":
      return { type, stateInit: bytesIn(fields.get("state_init")), deposit: deposit() };
    case undefined:
      return field.fail(`unknown action ${quote(name)}`, suggestion(name, ACTION_TYPES));
  }
}

function nonceModeIn(field: Field): Transaction["nonceMode"] {
  const mode = variantOf(field)[0].toLowerCase();
  return mode === "monotonic" || mode === "strict" ? mode : field.expected("monotonic or strict");
}

const isBlank = ({ value }: Field): boolean =>
  typeof value === "string" && (value === "" || value.endsWith(":"));

/** Reads a transaction's view or SDK object, bare or as `{ transaction, signature }`. */
export function transactionIn(outer: Field): Transaction {
  const field = isObject(outer.get("transaction").value) ? outer.get("transaction") : outer;
  const [key, nonce, mode, blockHash] = ["public_key", "nonce", "nonce_mode", "block_hash"].map(
    (name) => field.get(name).optional,
  );
  const tagged = nonce && nonceIn(nonce);
  const signature = field.get("signature").optional ?? outer.get("signature").optional;
  return {
    signerId: accountIdIn(field.get("signer_id")),
    receiverId: accountIdIn(field.get("receiver_id")),
    actions: field
      .get("actions")
      .items()
      .map((action) => actionIn(action)),
    publicKey: key && publicKeyIn(key),
    nonce: tagged?.nonce,
    nonceIndex: tagged?.nonceIndex ?? field.get("nonce_index").optional?.count(U16_MAX),
    nonceMode: mode && nonceModeIn(mode),
    blockHash: blockHash && hashIn(blockHash),
    // People blank the signature in answers that they share.
    signature: signature && !isBlank(signature) ? signatureIn(signature) : undefined,
  };
}
