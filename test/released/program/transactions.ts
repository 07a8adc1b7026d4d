import * as near from "near-cost";
import { amount, bytes, count, maybe, some, text, use } from "./support.ts";

const anything = some<unknown>();
const schedule = some<near.Schedule>();
const publicKey: near.PublicKey = { type: some<"ed25519" | "secp256k1" | "ml-dsa-65">(), bytes };
const signature: near.Signature = { type: some<"ed25519" | "secp256k1" | "ml-dsa-65">(), bytes };
const contract: near.GlobalContractId = some<{ hash: string } | { accountId: string }>();
const call: near.FunctionCall = {
  type: "FunctionCall",
  methodName: text,
  args: bytes,
  gas: amount,
  deposit: amount,
};
const accessKey: near.AccessKey = {
  nonce: amount,
  calls: { allowance: maybe<bigint>(), receiverId: text, methodNames: some<readonly string[]>() },
  gasKey: { balance: amount, numNonces: count },
};
const delegate: near.Delegate = {
  type: some<"Delegate" | "DelegateV2">(),
  senderId: text,
  receiverId: text,
  actions: some<readonly near.Action[]>(),
  nonce: amount,
  maxBlockHeight: amount,
  publicKey,
  signature,
};
const actions: readonly near.Action[] = [
  call,
  delegate,
  { ...delegate, nonceIndex: maybe<number>() },
  { type: "CreateAccount" },
  { type: "DeployContract", code: bytes },
  { type: "DeployContract", code: { hash: maybe<string>(), size: maybe<number>() } },
  { type: "Transfer", deposit: amount },
  { type: "Stake", stake: amount, publicKey },
  { type: "AddKey", publicKey, accessKey },
  { type: "AddKey", publicKey, accessKey: { nonce: amount } },
  { type: "DeleteKey", publicKey },
  { type: "DeleteAccount", beneficiaryId: text },
  { type: "DeployGlobalContract", code: bytes, mode: some<"CodeHash" | "AccountId">() },
  { type: "UseGlobalContract", contract },
  { type: "DeterministicStateInit", contract, data: [{ key: bytes, value: bytes }], deposit: amount },
  { type: "TransferToGasKey", publicKey, deposit: amount },
  { type: "WithdrawFromGasKey", publicKey, amount },
  { type: "UniversalStateInit", stateInit: bytes, deposit: amount },
];
const transaction: near.Transaction = { signerId: text, receiverId: text, actions };
use<near.Transaction>({
  ...transaction,
  publicKey: maybe<near.PublicKey>(),
  nonce: maybe<bigint>(),
  nonceIndex: maybe<number>(),
  nonceMode: maybe<"monotonic" | "strict">(),
  blockHash: maybe<Uint8Array>(),
  signature: maybe<near.Signature>(),
});

// Reading, writing and pricing
use<near.Transaction>(near.readTransaction(anything), near.decodeTransaction(bytes));
use<near.Transaction>(near.relayedTransaction(delegate, text));
use<near.Delegate>(near.readDelegate(anything), near.decodeDelegate(bytes));
use<Uint8Array>(near.readCode(anything), near.encodeTransaction(transaction));
use<near.InputKind>(near.identifyInput(anything));
use<string>(near.transactionHash(transaction), near.formatKey(publicKey), near.formatKey(signature));
use<near.PublicKey>(near.parsePublicKey(text));
use<near.TransactionCost>(near.transactionCost(transaction, schedule, amount));
use<near.ChainError | undefined>(near.validateTransaction(transaction, schedule));
use<string>(near.explainError(some<string | near.JsonObject>()));
use<bigint>(near.storageStake(count, some<near.Params>()));

// Schedules
const network = maybe<"mainnet" | "testnet">();
use<number>(near.OLDEST_VERSION, near.NEWEST_VERSION);
use<near.Schedule>(near.scheduleFor(), near.scheduleFor(maybe<number>(), network));
use<near.Schedule>({ version: count, network: "mainnet", warnings: [], params: schedule.params });
use<near.Schedule>(
  near.readSchedule(anything),
  near.readSchedule(anything, some<near.ReadScheduleOptions>()),
);
near.readSchedule(anything, {});
near.readSchedule(anything, {
  base: maybe<near.Schedule>(),
  version: maybe<number>(),
  network,
  source: maybe<string>(),
});
use<string>(near.writeSchedule(schedule));
use<near.ParameterList>(near.listParameters(schedule), near.listParameters(schedule, maybe<string>()));
use<near.ScheduleDiff>(near.diffSchedules(schedule, schedule), near.diffSchedules(schedule, schedule, text));
use<near.ParameterHistory>(near.parameterHistory(), near.parameterHistory(maybe<string>(), network));

// Amounts and JSON
use<bigint>(near.parseGas(text), near.parseGasPrice(text), near.parseNear(text));
use<string>(near.formatGas(amount), near.formatNear(amount));
use<near.Rate>(near.parseRate(text), { perNear: text, currency: text });
use<near.Json>(near.parseJson(text), near.toJson(anything), null, true, count, amount, text, [], {
  a: undefined,
});
use<string>(near.stringifyJson(anything), near.stringifyJson(anything, maybe<number>()));
use<number>(near.INPUT_LIMITS.documentBytes, near.INPUT_LIMITS.lineBytes, near.INPUT_LIMITS.yamlLength);
use<number>(near.INPUT_LIMITS.depth, near.INPUT_LIMITS.yamlAliases, near.INPUT_LIMITS.numberLength);
use<number>(near.INPUT_LIMITS.base58Length);

// Errors
use<Error>(new near.NearCostError(some<near.ErrorCode>(), text));
new near.NearCostError("MALFORMED", text, { path: maybe<string>(), hint: maybe<string>(), cause: anything });
if (anything instanceof near.NearCostError) {
  use<"NearCostError">(anything.name);
  use<near.ErrorCode>(anything.code);
  use<string>(anything.problem);
  use<string | undefined>(anything.path, anything.hint);
}
