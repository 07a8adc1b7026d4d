import initWabt from "wabt";

const wabt = await initWabt();

export const assemble = (text) => new Uint8Array(wabt.parseWat("contract.wat", text).toBinary({}).buffer);
