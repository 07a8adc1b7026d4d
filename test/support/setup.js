import fc from "fast-check";

fc.configureGlobal({
  seed: Number(process.env.PROPERTY_SEED ?? 2020_07_21),
  numRuns: Number(process.env.PROPERTY_RUNS ?? 100),
});

// With this set, each Node process that a test starts would first parse every certificate. No test uses TLS.
delete process.env.NODE_EXTRA_CA_CERTS;
