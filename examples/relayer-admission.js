// A relayer's check of a request, before it spends anything on it.
import { readFileSync } from "node:fs";
import { actions, buildDelegateAction, encodeSignedDelegate, KeyPair, KeyPairSigner } from "near-api-js";
import { formatNear, parseGas, readDelegate, readPolicy, relayQuote } from "near-cost";

const policy = readPolicy(readFileSync(new URL("policy.yaml", import.meta.url)));

function admit(requestBody, blockHeight) {
  const quote = relayQuote(readDelegate(requestBody), { relayerId: "relay.near", policy, blockHeight });
  if (quote.accepted) return `accept, risking ${formatNear(quote.worstCase.loss)}`;
  return `reject: ${quote.rejections.map(({ code }) => code).join(", ")}`;
}

// What a user's wallet sends.
async function request(method, gas) {
  const signer = new KeyPairSigner(KeyPair.fromRandom("ed25519"));
  const delegateAction = buildDelegateAction({
    senderId: "alice.near",
    receiverId: "token.near",
    actions: [actions.functionCall(method, { receiver_id: "bob.near", amount: "5" }, parseGas(gas), 1n)],
    nonce: 1n,
    maxBlockHeight: 1100n,
    publicKey: await signer.getPublicKey(),
  });
  return encodeSignedDelegate((await signer.signDelegateAction(delegateAction)).signedDelegate);
}

console.log(admit(await request("ft_transfer", "30 Tgas"), 1000));
console.log(admit(await request("ft_transfer_call", "300 Tgas"), 2000));
