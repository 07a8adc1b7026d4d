// A relayer's check of a request, before it spends anything on it.
import { readFileSync } from "node:fs";
import { actions, buildDelegateAction, encodeSignedDelegate, KeyPair, KeyPairSigner } from "near-api-js";
import { formatNear, parseGas, readDelegate, readPolicy, relayQuote } from "near-cost";

const policy = readPolicy(readFileSync(new URL("policy.yaml", import.meta.url)));
const signer = new KeyPairSigner(KeyPair.fromRandom("ed25519"));

for (const { method, gas, blockHeight } of [
  { method: "ft_transfer", gas: "30 Tgas", blockHeight: 1000 },
  { method: "ft_transfer_call", gas: "300 Tgas", blockHeight: 2000 },
]) {
  // What a user's wallet sends.
  const delegateAction = buildDelegateAction({
    senderId: "alice.near",
    receiverId: "token.near",
    actions: [actions.functionCall(method, { receiver_id: "bob.near", amount: "5" }, parseGas(gas), 1n)],
    nonce: 1n,
    maxBlockHeight: 1100n,
    publicKey: await signer.getPublicKey(),
  });
  const requestBody = encodeSignedDelegate((await signer.signDelegateAction(delegateAction)).signedDelegate);

  // What the relayer does with it.
  const quote = relayQuote(readDelegate(requestBody), { relayerId: "relay.near", policy, blockHeight });
  if (quote.accepted && quote.worstCase) console.log(`accept, risking ${formatNear(quote.worstCase.loss)}`);
  else console.log(`reject: ${quote.rejections.map(({ code }) => code).join(", ")}`);
}
