;; The page's example. `sign` stores a message under its hash and counts it, then asks `review` to look
;; at it, with `on_reviewed` as the callback. `count` returns the number of messages.
(module
  (import "env" "input" (func $input (param i64)))
  (import "env" "register_len" (func $register_len (param i64) (result i64)))
  (import "env" "read_register" (func $read_register (param i64 i64)))
  (import "env" "current_account_id" (func $current_account_id (param i64)))
  (import "env" "sha256" (func $sha256 (param i64 i64 i64)))
  (import "env" "storage_read" (func $storage_read (param i64 i64 i64) (result i64)))
  (import "env" "storage_write" (func $storage_write (param i64 i64 i64 i64 i64) (result i64)))
  (import "env" "log_utf8" (func $log_utf8 (param i64 i64)))
  (import "env" "value_return" (func $value_return (param i64 i64)))
  (import "env" "promise_create" (func $promise_create (param i64 i64 i64 i64 i64 i64 i64 i64) (result i64)))
  (import "env" "promise_then" (func $promise_then (param i64 i64 i64 i64 i64 i64 i64 i64 i64) (result i64)))
  (import "env" "promise_return" (func $promise_return (param i64)))
  (memory 1)
  (data (i32.const 0) "count")
  (data (i32.const 8) "review")
  (data (i32.const 16) "on_reviewed")
  (data (i32.const 32) "The book is signed")
  ;; 64: a deposit of zero. 80: the count. 96 to 128: its digits. From 128: the message.

  (func $read_message (result i64)
    (call $input (i64.const 0))
    (call $read_register (i64.const 0) (i64.const 128))
    (call $register_len (i64.const 0)))

  (func $store_message (param $length i64)
    (call $sha256 (local.get $length) (i64.const 128) (i64.const 1))
    ;; A length of -1 stands for a register.
    (drop (call $storage_write (i64.const -1) (i64.const 1) (local.get $length) (i64.const 128) (i64.const 2))))

  (func $load_count (result i32)
    (if (i32.wrap_i64 (call $storage_read (i64.const 5) (i64.const 0) (i64.const 2)))
      (then (call $read_register (i64.const 2) (i64.const 80))))
    (i32.load (i32.const 80)))

  (func $raise_count
    (i32.store (i32.const 80) (i32.add (call $load_count) (i32.const 1)))
    (drop (call $storage_write (i64.const 5) (i64.const 0) (i64.const 4) (i64.const 80) (i64.const 2))))

  (func $mix (param $sum i32) (param $byte i32) (result i32)
    (i32.mul (i32.xor (local.get $sum) (local.get $byte)) (i32.const 16777619)))

  (func $checksum (param $length i32) (param $sum i32) (result i32)
    (block $done
      (loop $next
        (br_if $done (i32.eqz (local.get $length)))
        (local.set $length (i32.sub (local.get $length) (i32.const 1)))
        (local.set $sum (call $mix (local.get $sum) (i32.load8_u offset=128 (local.get $length))))
        (br $next)))
    (local.get $sum))

  (func $return_number (param $number i32) (local $at i32)
    (local.set $at (i32.const 128))
    (loop $digit
      (local.set $at (i32.sub (local.get $at) (i32.const 1)))
      (i32.store8 (local.get $at) (i32.add (i32.const 48) (i32.rem_u (local.get $number) (i32.const 10))))
      (br_if $digit (local.tee $number (i32.div_u (local.get $number) (i32.const 10)))))
    (call $value_return (i64.extend_i32_u (i32.sub (i32.const 128) (local.get $at))) (i64.extend_i32_u (local.get $at))))

  ;; Both calls go to this same account, with 5 Tgas each.
  (func $ask_for_review (param $length i64)
    (call $current_account_id (i64.const 3))
    (call $promise_return
      (call $promise_then
        (call $promise_create (i64.const -1) (i64.const 3) (i64.const 6) (i64.const 8)
          (local.get $length) (i64.const 128) (i64.const 64) (i64.const 5_000_000_000_000))
        (i64.const -1) (i64.const 3) (i64.const 11) (i64.const 16)
        (i64.const 0) (i64.const 0) (i64.const 64) (i64.const 5_000_000_000_000))))

  (func $sign (export "sign") (local $length i64)
    (call $store_message (local.tee $length (call $read_message)))
    (call $raise_count)
    (call $ask_for_review (local.get $length)))

  ;; Stands for real work: 1,000 passes over the message.
  (func $review (export "review") (local $length i32) (local $passes i32) (local $sum i32)
    (local.set $length (i32.wrap_i64 (call $read_message)))
    (loop $pass
      (local.set $sum (call $checksum (local.get $length) (local.get $sum)))
      (br_if $pass (i32.lt_u (local.tee $passes (i32.add (local.get $passes) (i32.const 1))) (i32.const 1000))))
    (call $return_number (local.get $sum)))

  (func $on_reviewed (export "on_reviewed")
    (call $log_utf8 (i64.const 18) (i64.const 32))
    (call $return_number (call $load_count)))

  (func $count (export "count")
    (call $return_number (call $load_count))))
