;; Tickets that their holders spend at a venue. Build: wat2wasm --debug-names tickets.wat
(module
  (import "env" "input" (func $input (param i64)))
  (import "env" "register_len" (func $register_len (param i64) (result i64)))
  (import "env" "read_register" (func $read_register (param i64 i64)))
  (import "env" "current_account_id" (func $current_account_id (param i64)))
  (import "env" "signer_account_id" (func $signer_account_id (param i64)))
  (import "env" "storage_read" (func $storage_read (param i64 i64 i64) (result i64)))
  (import "env" "storage_write" (func $storage_write (param i64 i64 i64 i64 i64) (result i64)))
  (import "env" "promise_create" (func $promise_create (param i64 i64 i64 i64 i64 i64 i64 i64) (result i64)))
  (import "env" "promise_then" (func $promise_then (param i64 i64 i64 i64 i64 i64 i64 i64 i64) (result i64)))
  (import "env" "promise_return" (func $promise_return (param i64)))
  (import "env" "promise_result" (func $promise_result (param i64 i64) (result i64)))
  (import "env" "value_return" (func $value_return (param i64 i64)))
  (import "env" "panic_utf8" (func $panic_utf8 (param i64 i64)))
  (memory 1)
  ;; A deposit of nothing is at 0, a holder's tickets at 16, as one digit, and the arguments at 128.
  (data (i32.const 16) "0")
  (data (i32.const 24) "admit")
  (data (i32.const 32) "on_spent")
  (data (i32.const 48) "true")
  (data (i32.const 56) "false")
  (data (i32.const 64) "a holder has 0 to 9 tickets")

  ;; The arguments are {"account_id":"ID"}, with no spaces. The id is then at 143, and this is its length.
  (func $read_account_id (result i64)
    (call $input (i64.const 0))
    (call $read_register (i64.const 0) (i64.const 128))
    (i64.sub (call $register_len (i64.const 0)) (i64.const 17)))

  (func $load (param $length i64) (param $holder i64)
    (if (i32.wrap_i64 (call $storage_read (local.get $length) (local.get $holder) (i64.const 1)))
      (then (call $read_register (i64.const 1) (i64.const 16)))))

  ;; The signer's id is in register 0, and a length of -1 says so.
  (func $add (param $step i32)
    (call $signer_account_id (i64.const 0))
    (call $load (i64.const -1) (i64.const 0))
    (i32.store8 (i32.const 16) (i32.add (i32.load8_u (i32.const 16)) (local.get $step)))
    (if (i32.gt_u (i32.sub (i32.load8_u (i32.const 16)) (i32.const 48)) (i32.const 9))
      (then (call $panic_utf8 (i64.const 27) (i64.const 64))))
    (drop (call $storage_write (i64.const -1) (i64.const 0) (i64.const 1) (i64.const 16) (i64.const 1))))

  (func $claim (export "claim") (call $add (i32.const 1)))

  (func $tickets_of (export "tickets_of")
    (call $load (call $read_account_id) (i64.const 143))
    (call $value_return (i64.const 1) (i64.const 16)))

  ;; Takes a ticket, and asks the venue to admit its holder. The call and the callback get 5 Tgas each.
  (func $spend (export "spend")
    (local $admit i64)
    (call $add (i32.const -1))
    (local.set $admit (call $promise_create (call $read_account_id) (i64.const 143) (i64.const 5) (i64.const 24)
      (i64.const 0) (i64.const 0) (i64.const 0) (i64.const 5_000_000_000_000)))
    (call $current_account_id (i64.const 0))
    (call $promise_return (call $promise_then (local.get $admit) (i64.const -1) (i64.const 0) (i64.const 8) (i64.const 32)
      (i64.const 0) (i64.const 0) (i64.const 0) (i64.const 5_000_000_000_000))))

  ;; Says whether the holder got in, and gives the ticket back if not.
  (func $on_spent (export "on_spent")
    (if (i64.eq (call $promise_result (i64.const 0) (i64.const 0)) (i64.const 1))
      (then (call $value_return (i64.const 4) (i64.const 48)))
      (else (call $add (i32.const 1)) (call $value_return (i64.const 5) (i64.const 56))))))
