// What contracts can make the signer lose beyond burning the gas attached to them. Gas is bought above
// the price that it burns at, and there are two ways to keep the difference from coming back.
import { creationCharge } from "../../fees/gas-bill.ts";
import { divideUp, max, min } from "../../input/integers.ts";
import type { Fee, Params } from "../../schedule/parameters.ts";
import { HANDLE_BYTES } from "../../transaction/layout.ts";
import { publicKeySize } from "../../transaction/size.ts";

const wholeFee = ({ send_sir, send_not_sir, execution }: Fee): bigint =>
  min(send_sir.gas, send_not_sir.gas) + execution.gas;

/** The least gas that a promise takes to create an account. */
function gasPerAccount(params: Params): bigint {
  const ways = [
    params.action_create_account,
    params.action_deterministic_state_init,
    params.action_universal_state_init,
  ];
  return max(1n, wholeFee(params.action_receipt_creation) + ways.map(wholeFee).reduce(min));
}

/**
 * The most of this gas that can end neither burnt nor refunded. A promise prepays each nonce of an
 * ML-DSA gas key by the whole key, and its receipt accounts only for the key's handle.
 */
function mostStranded(gas: bigint, params: Params): bigint {
  if (!params.gas_key_host_fns || !params.post_quantum_signatures || params.fix_ml_dsa_cost_charging)
    return 0n;
  const bytes = publicKeySize({ type: "ml-dsa-65" }) - HANDLE_BYTES["ml-dsa-65"];
  const perNonce = BigInt(bytes) * params.action_gas_key_byte.execution.gas;
  const nonceGas = perNonce + params.action_gas_key_nonce_write_base.execution.gas;
  return perNonce > 0n ? divideUp(gas * perNonce, nonceGas) : 0n;
}

/** In yoctoNEAR, on top of all of `gas` at the burn price. */
export function mostBeyondBurning(
  gas: bigint,
  purchasePrice: bigint,
  burnPrice: bigint,
  params: Params,
): bigint {
  const stranding = (part: bigint): bigint => mostStranded(part, params) * (purchasePrice - burnPrice);
  const each = gasPerAccount(params);
  return max((gas / each) * creationCharge(burnPrice, params) + stranding(gas % each), stranding(gas));
}
