;; A contract that replaces its own code: `upgrade` deploys its input and then calls `migrate` on the
;; new code with all the gas that is left. It lets anyone do so, which a real contract must not.
(module
  (import "env" "input" (func $input (param i64)))
  (import "env" "promise_batch_create" (func $create (param i64 i64) (result i64)))
  (import "env" "promise_batch_action_deploy_contract" (func $deploy (param i64 i64 i64)))
  (import "env" "promise_batch_action_function_call_weight"
    (func $call (param i64 i64 i64 i64 i64 i64 i64 i64)))
  (memory 1)
  (data (i32.const 0) "app.near")
  (data (i32.const 16) "migrate")

  (func (export "upgrade") (local $promise i64)
    (call $input (i64.const 0))
    (local.set $promise (call $create (i64.const 8) (i64.const 0)))
    ;; A length of -1 stands for a register.
    (call $deploy (local.get $promise) (i64.const -1) (i64.const 0))
    ;; No arguments, no deposit (16 zero bytes at 32), no static gas, weight 1.
    (call $call (local.get $promise) (i64.const 7) (i64.const 16) (i64.const 0) (i64.const 0)
      (i64.const 32) (i64.const 0) (i64.const 1)))

  (func (export "migrate")))
