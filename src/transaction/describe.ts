import { utf8Text } from "../input/bytes.ts";
import { formatNear, plural } from "../units/format.ts";
import type { Action } from "./model.ts";

const MOST_SHOWN = 400;

/** Arguments as they are written, since parsing them again could hide a repeated key. Long ones say how much is left out. */
function argumentsText(args: Uint8Array): string {
  const text = utf8Text(args);
  if (text === undefined) return `${plural(args.length, "byte")} of arguments`;
  const characters = [...text];
  const more = characters.length - MOST_SHOWN;
  return more > 0
    ? `${characters.slice(0, MOST_SHOWN).join("")} and ${plural(more, "more character")}`
    : text;
}

/** What an action asks for, in a few plain words. */
export function describeAction(action: Action): string {
  switch (action.type) {
    case "Transfer":
      return `send ${formatNear(action.deposit)}`;
    case "FunctionCall": {
      const call = `call ${action.methodName}${action.deposit > 0n ? ` with ${formatNear(action.deposit)}` : ""}`;
      const args = argumentsText(action.args);
      return args === "" || args === "{}" ? call : `${call}: ${args}`;
    }
    case "CreateAccount":
      return "create the account";
    case "DeleteAccount":
      return `delete the account in favour of ${action.beneficiaryId}`;
    case "AddKey":
      return action.accessKey.calls
        ? `add a key for calls to ${action.accessKey.calls.receiverId}`
        : "add a full-access key";
    case "DeleteKey":
      return "delete a key";
    case "Stake":
      return `stake ${formatNear(action.stake)}`;
    case "DeployContract":
      return "deploy a contract";
    case "DeployGlobalContract":
      return "publish a global contract";
    case "UseGlobalContract":
      return "use a global contract";
    case "DeterministicStateInit":
    case "UniversalStateInit":
      return `initialize the account with up to ${formatNear(action.deposit)}`;
    case "TransferToGasKey":
      return `send ${formatNear(action.deposit)} to a gas key`;
    case "WithdrawFromGasKey":
      return `withdraw ${formatNear(action.amount)} from a gas key`;
    case "Delegate":
    case "DelegateV2":
      return `relay to ${action.receiverId}: ${action.actions.map(describeAction).join(", ")}`;
  }
}
