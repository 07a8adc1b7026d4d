;; Calls increment on counter.near, and answers with its result. Build: wat2wasm --debug-names proxy.wat
(module
  (import "env" "current_account_id" (func $current_account_id (param i64)))
  (import "env" "promise_batch_create" (func $create (param i64 i64) (result i64)))
  (import "env" "promise_batch_then" (func $then (param i64 i64 i64) (result i64)))
  (import "env" "promise_batch_action_function_call_weight"
    (func $add_call (param i64 i64 i64 i64 i64 i64 i64 i64)))
  (import "env" "promise_return" (func $promise_return (param i64)))
  (import "env" "promise_result" (func $promise_result (param i64 i64) (result i64)))
  (import "env" "value_return" (func $value_return (param i64 i64)))
  (memory 1)
  ;; A deposit of nothing is at 0.
  (data (i32.const 16) "counter.near")
  (data (i32.const 32) "increment")
  (data (i32.const 48) "on_counted")
  (data (i32.const 64) "null")

  ;; A call with no arguments, no gas of its own and this weight.
  (func $call (param $promise i64) (param $length i64) (param $name i64) (param $weight i64)
    (call $add_call (local.get $promise) (local.get $length) (local.get $name)
      (i64.const 0) (i64.const 0) (i64.const 0) (i64.const 0) (local.get $weight)))

  ;; The counter gets a quarter of the unused gas, and the callback the rest.
  (func $forward (export "forward")
    (local $promise i64)
    (local.set $promise (call $create (i64.const 12) (i64.const 16)))
    (call $call (local.get $promise) (i64.const 9) (i64.const 32) (i64.const 1))
    (call $current_account_id (i64.const 0))
    (local.set $promise (call $then (local.get $promise) (i64.const -1) (i64.const 0)))
    (call $call (local.get $promise) (i64.const 10) (i64.const 48) (i64.const 3))
    (call $promise_return (local.get $promise)))

  ;; It succeeds even if the counter ran out of gas, and so does the transaction.
  (func $on_counted (export "on_counted")
    (if (i64.eq (call $promise_result (i64.const 0) (i64.const 0)) (i64.const 1))
      (then (call $value_return (i64.const -1) (i64.const 0)))
      (else (call $value_return (i64.const 4) (i64.const 64))))))
