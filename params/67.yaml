# Yield and resume.
wasm_yield_create_base: { old: 300_000_000_000_000, new: 153_411_779_276 }
wasm_yield_create_byte: { old: 300_000_000_000_000, new: 15_643_988 }
wasm_yield_resume_base: { old: 300_000_000_000_000, new: 1_195_627_285_210 }
wasm_yield_resume_byte: { old: 300_000_000_000_000, new: 1_195_627_285_210 }
yield_resume_host_fns: { old: false, new: true }
