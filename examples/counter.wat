;; A counter for each caller. Build: wat2wasm --debug-names counter.wat
(module
  (import "env" "predecessor_account_id" (func $predecessor_account_id (param i64)))
  (import "env" "input" (func $input (param i64)))
  (import "env" "read_register" (func $read_register (param i64 i64)))
  (import "env" "storage_read" (func $storage_read (param i64 i64 i64) (result i64)))
  (import "env" "storage_write" (func $storage_write (param i64 i64 i64 i64 i64) (result i64)))
  (import "env" "log_utf8" (func $log_utf8 (param i64 i64)))
  (import "env" "value_return" (func $value_return (param i64 i64)))
  (import "env" "panic_utf8" (func $panic_utf8 (param i64 i64)))
  (memory 1)
  ;; The count is at 0, and its digits end at 48.
  (data (i32.const 64) "counted")
  (data (i32.const 80) "the count is already 0")

  ;; The key is in register 0, and a length of -1 says so.
  (func $load (result i32)
    (if (i32.wrap_i64 (call $storage_read (i64.const -1) (i64.const 0) (i64.const 1)))
      (then (call $read_register (i64.const 1) (i64.const 0))))
    (i32.load (i32.const 0)))

  (func $return_number (param $number i32)
    (local $at i32)
    (local.set $at (i32.const 48))
    (loop $digit
      (local.set $at (i32.sub (local.get $at) (i32.const 1)))
      (i32.store8 (local.get $at) (i32.add (i32.const 48) (i32.rem_u (local.get $number) (i32.const 10))))
      (br_if $digit (local.tee $number (i32.div_u (local.get $number) (i32.const 10)))))
    (call $value_return
      (i64.extend_i32_u (i32.sub (i32.const 48) (local.get $at)))
      (i64.extend_i32_u (local.get $at))))

  (func $add (param $step i32)
    (local $count i32)
    (call $predecessor_account_id (i64.const 0))
    (local.set $count (i32.add (call $load) (local.get $step)))
    (if (i32.lt_s (local.get $count) (i32.const 0))
      (then (call $panic_utf8 (i64.const 22) (i64.const 80))))
    (i32.store (i32.const 0) (local.get $count))
    (drop (call $storage_write (i64.const -1) (i64.const 0) (i64.const 4) (i64.const 0) (i64.const 1)))
    (call $log_utf8 (i64.const 7) (i64.const 64))
    (call $return_number (local.get $count)))

  (func $increment (export "increment") (call $add (i32.const 1)))
  (func $decrement (export "decrement") (call $add (i32.const -1)))

  ;; The arguments are an account id, as plain text.
  (func $count_of (export "count_of")
    (call $input (i64.const 0))
    (call $return_number (call $load))))
