// What is to be deployed, where and how.
import { utf8Bytes } from "../../input/bytes.ts";
import { Field } from "../../input/field.ts";
import { INPUT_LIMITS } from "../../input/limits.ts";
import { accountIdIn } from "../../transaction/account-id.ts";

/** A call to the new code in the transaction that deploys it. */
export interface InitCall {
  readonly method: string;
  /** Bytes, or text such as JSON. Default: none. */
  readonly args?: Uint8Array | string | undefined;
  readonly gas: bigint;
  /** In yoctoNEAR. The account is taken to keep it. */
  readonly deposit?: bigint | undefined;
  /** The storage usage that the call adds. Default: 0. */
  readonly storageBytes?: number | undefined;
}

/** The contract that deploys, in a self-upgrade or a factory. */
export interface DeployerOptions {
  /** Attached to the call that brings the code. Default: the most that a transaction may attach. */
  readonly gas?: bigint | undefined;
  /** The size of its own code. Default: that of the code being replaced, or else that of the new code. */
  readonly size?: number | undefined;
  /** What it burns besides loading and the deploy's host functions: instructions, access checks. Default: 0. */
  readonly burns?: bigint | undefined;
  /** What the migration call burns besides loading the new code. Default: 0. */
  readonly migrationBurns?: bigint | undefined;
  /** Whether it copies the code into its memory, as an SDK's `Promise` does, and not just to a register. */
  readonly throughMemory?: boolean | undefined;
}

export interface DeployRequest {
  /** The wasm, or only its size in bytes. */
  readonly code: Uint8Array | { readonly size: number };
  /** Default: `contract.near`, or `contract.` and the creator. Its length counts towards the transaction's size. */
  readonly accountId?: string | undefined;
  /** Makes the account a new one: this signer creates it, funds it and adds one full-access key. */
  readonly creatorId?: string | undefined;
  /** What the creator sends the new account, in yoctoNEAR. Default: the least that covers its stake. */
  readonly funding?: bigint | undefined;
  /** The size of the account's current code. Leave it out if there is a state, which has it. */
  readonly replacedSize?: number | undefined;
  readonly init?: InitCall | undefined;
  readonly deployer?: DeployerOptions | undefined;
  /** Whether to price the same code under every built-in protocol version too. */
  readonly acrossVersions?: boolean | undefined;
}

/** A request that has been checked, with its defaults filled in. */
export interface Deployment extends DeployRequest {
  readonly size: number;
  readonly accountId: string;
  readonly signerId: string;
  readonly init?: (InitCall & { readonly args: Uint8Array }) | undefined;
}

const SETTING_KEYS: readonly string[] = [
  "account_id",
  "creator_id",
  "funding",
  "replaced_size",
  "init",
  "deployer",
  "across_versions",
];

export const sizeIn = (field: Field): number => field.count(INPUT_LIMITS.documentBytes);

function initIn(field: Field): Deployment["init"] {
  const args = field.only(["method", "args", "gas", "deposit", "storage_bytes"]).get("args");
  return {
    method: field.get("method").string(),
    args: args.value instanceof Uint8Array ? args.value : utf8Bytes(args.optional?.string() ?? ""),
    gas: field.get("gas").u64(),
    deposit: field.get("deposit").optional?.u128(),
    storageBytes: field.get("storage_bytes").optional?.count(2 ** 48),
  };
}

function deployerIn(field: Field): DeployerOptions {
  field.only(["gas", "size", "burns", "migration_burns", "through_memory"]);
  return {
    gas: field.get("gas").optional?.u64(),
    size: field.get("size").ifPresent(sizeIn),
    burns: field.get("burns").optional?.u64(),
    migrationBurns: field.get("migration_burns").optional?.u64(),
    throughMemory: field.get("through_memory").optional?.boolean(),
  };
}

function codeIn(field: Field): Pick<Deployment, "code" | "size"> {
  if (field.value instanceof Uint8Array) return { code: field.value, size: field.value.length };
  if (typeof field.value !== "object" || !field.present) field.expected("the wasm's bytes, or { size }");
  const size = sizeIn(field.get("size"));
  return { code: { size }, size };
}

/** Reads every field of a request but its code. Names may be in snake_case and integers may be strings, as in JSON. */
function settingsIn(fields: Field) {
  return {
    accountId: fields.get("account_id").ifPresent(accountIdIn),
    creatorId: fields.get("creator_id").ifPresent(accountIdIn),
    funding: fields.get("funding").optional?.u128(),
    replacedSize: fields.get("replaced_size").ifPresent(sizeIn),
    init: fields.get("init").ifPresent(initIn),
    deployer: fields.get("deployer").ifPresent(deployerIn),
    acrossVersions: fields.get("across_versions").optional?.boolean(),
  } satisfies Omit<DeployRequest, "code">;
}

export function checkRequest(request: DeployRequest): Deployment {
  const fields = new Field(request).only(["code", ...SETTING_KEYS]);
  const settings = settingsIn(fields);
  const { creatorId, accountId = `contract.${creatorId ?? "near"}` } = settings;
  if (creatorId === undefined && settings.funding !== undefined) {
    fields.get("funding").fail("only a new account is funded", "Name its creator");
  }
  if (creatorId !== undefined && settings.replacedSize !== undefined) {
    fields.get("replaced_size").fail("a new account has no code to replace");
  }
  if (creatorId === accountId) fields.get("creator_id").fail("an account can't create itself");
  return { ...settings, ...codeIn(fields.get("code")), accountId, signerId: creatorId ?? accountId };
}
