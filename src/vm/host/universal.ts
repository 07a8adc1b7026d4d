// Universal accounts, whose id derives from the raw bytes of their state init.
import { utf8Bytes } from "../../input/bytes.ts";
import type { FeeName } from "../../schedule/parameters.ts";
import { universalAccountId } from "../../transaction/hashes.ts";
import { HANDLE_BYTES } from "../../transaction/layout.ts";
import type { UniversalStateInit } from "../../transaction/model.ts";
import { decodeUniversalStateInit } from "../../transaction/universal-state-init.ts";
import { payTerms, type Term, termsOf } from "./action-fees.ts";
import type { Host, HostFunctions } from "./host.ts";

const STATUS = { accepted: 0n, malformed: 1n, notCanonical: 2n };

function validationStatus({ params }: Host, stateInit: Uint8Array): bigint {
  if (!params.canonical_universal_state_init) return STATUS.accepted;
  const contents = decodeUniversalStateInit(stateInit);
  if (!contents) return STATUS.malformed;
  return contents.canonical ? STATUS.accepted : STATUS.notCanonical;
}

/** The per-entry and per-key fees. `start` is the least offset of the first item, and `size` the least item size. */
const CONTENT_FEES: { readonly [Name in FeeName]?: { start: number; size: number } } = {
  action_universal_state_init_per_entry: { start: 1 + 1 + 4, size: 4 + 4 },
  action_add_full_access_key: { start: 1 + 1 + 4 + 4, size: HANDLE_BYTES.ed25519 },
};

/** An invalid state init pays for the most entries and the most keys that its length could hold. */
function contentTerms(host: Host, terms: readonly Term[], stateInit: Uint8Array): Term[] {
  const isAccepted = validationStatus(host, stateInit) === STATUS.accepted;
  return terms.flatMap((term) => {
    const smallest = CONTENT_FEES[term.parameter];
    if (!smallest) return [];
    const most = Math.ceil(Math.max(0, stateInit.length - smallest.start) / smallest.size);
    return isAccepted ? term : { ...term, send: most, exec: most };
  });
}

export const UNIVERSAL = {
  promise_batch_action_universal_state_init(host, promise, length, at, depositAt) {
    host.enterOutsideView("promise_batch_action_universal_state_init");
    const stateInit = host.guest.copy(length, at);
    const deposit = host.guest.amount(depositAt);
    const action: UniversalStateInit = { type: "UniversalStateInit", stateInit, deposit };
    const receipt = host.receipts.receipt(promise);
    // The length is paid for first, which bounds the work of decoding.
    const blank = termsOf(host, receipt, { ...action, stateInit: new Uint8Array(stateInit.length) });
    const lengthTerms = blank.filter(({ parameter }) => !CONTENT_FEES[parameter]);
    payTerms(host, receipt, lengthTerms);
    payTerms(host, receipt, contentTerms(host, termsOf(host, receipt, action), stateInit));
    host.receipts.withdraw(deposit);
    receipt.actions.push(action);
  },

  universal_state_init_to_account_id(host, length, at, register) {
    host.gas.pay("wasm_universal_state_init_to_account_id_base");
    const stateInit = host.guest.bytes(length, at);
    host.gas.pay("wasm_universal_state_init_to_account_id_byte", stateInit.length);
    const status = validationStatus(host, stateInit);
    if (status === STATUS.accepted)
      host.guest.setRegister(register, utf8Bytes(universalAccountId(stateInit)));
    return status;
  },
} satisfies HostFunctions;
