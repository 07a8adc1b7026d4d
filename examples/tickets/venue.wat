;; A venue with one seat. Build: wat2wasm --debug-names venue.wat
(module
  (import "env" "signer_account_id" (func $signer_account_id (param i64)))
  (import "env" "storage_write" (func $storage_write (param i64 i64 i64 i64 i64) (result i64)))
  (import "env" "panic_utf8" (func $panic_utf8 (param i64 i64)))
  (memory 1)
  (data (i32.const 0) "seat")
  (data (i32.const 8) "the venue is full")

  ;; A write says whether the key had a value, and a panic undoes it.
  (func $admit (export "admit")
    (call $signer_account_id (i64.const 0))
    (if (i32.wrap_i64 (call $storage_write (i64.const 4) (i64.const 0) (i64.const -1) (i64.const 0) (i64.const 1)))
      (then (call $panic_utf8 (i64.const 17) (i64.const 8))))))
