;; Looks over JSON for what `JSON.parse` would hide, sixteen bytes at once.
(module
  (import "host" "memory" (memory 1))

  ;; Whether a number at $at may lose its type or its digits: it is long, has an exponent, or ends in 0 as 1.0 and -0 do.
  (func $isDoubtful (param $at i32) (result i32)
    (local $length i32)
    (local $byte i32)
    (local $lastDigit i32)
    (local $hasPointOrSign i32)

    (block $ended
      (loop $each
        (local.set $byte (i32.load8_u (i32.add (local.get $at) (local.get $length))))
        ;; A number and the space around it hold nothing above 9, no quote and no comma.
        (br_if $ended (i32.gt_u (local.get $byte) (i32.const 0x39)))
        (br_if $ended (i32.or (i32.eq (local.get $byte) (i32.const 0x22)) (i32.eq (local.get $byte) (i32.const 0x2c))))
        (if (i32.ge_u (local.get $byte) (i32.const 0x30))
          (then (local.set $lastDigit (local.get $byte)))
          (else (local.set $hasPointOrSign (i32.or (local.get $hasPointOrSign) (i32.gt_u (local.get $byte) (i32.const 0x20))))))
        (local.set $length (i32.add (local.get $length) (i32.const 1)))
        (br_if $each (i32.lt_u (local.get $length) (i32.const 16)))
        (return (i32.const 1))))

    (i32.or
      (i32.eq (i32.or (local.get $byte) (i32.const 0x20)) (i32.const 0x65))   ;; e or E
      (i32.and (local.get $hasPointOrSign) (i32.eq (local.get $lastDigit) (i32.const 0x30)))))

  ;; Gives at least the number of keys from $at up to $end, or -1 if one has a doubtful number. It writes 16 bytes at $end.
  (func $countKeys (export "countKeys") (param $at i32) (param $end i32) (result i32)
    (local $before v128)
    (local $colons i32)  ;; a bit for each of the sixteen bytes that may be the colon of a key
    (local $count i32)

    (v128.store (local.get $end) (i8x16.splat (i32.const 0x7d)))
    (loop $sixteen
      (local.set $before (v128.load (i32.sub (local.get $at) (i32.const 1))))
      (local.set $colons (i8x16.bitmask (v128.and
        (i8x16.eq (v128.load (local.get $at)) (i8x16.splat (i32.const 0x3a)))       ;; a colon
        (v128.or
          (i8x16.le_u (local.get $before) (i8x16.splat (i32.const 0x20)))           ;; after a space,
          (v128.andnot
            (i8x16.eq (local.get $before) (i8x16.splat (i32.const 0x22)))           ;; or after a quote
            (v128.andnot                                                            ;; that follows no single backslash
              (i8x16.eq (v128.load (i32.sub (local.get $at) (i32.const 2))) (i8x16.splat (i32.const 0x5c)))
              (i8x16.eq (v128.load (i32.sub (local.get $at) (i32.const 3))) (i8x16.splat (i32.const 0x5c)))))))))
      (local.set $count (i32.add (local.get $count) (i32.popcnt (local.get $colons))))

      (if (local.get $colons)
        (then (loop $each
          (if (call $isDoubtful (i32.add (local.get $at) (i32.add (i32.ctz (local.get $colons)) (i32.const 1))))
            (then (return (i32.const -1))))
          ;; Clears the lowest bit.
          (local.set $colons (i32.and (local.get $colons) (i32.sub (local.get $colons) (i32.const 1))))
          (br_if $each (local.get $colons)))))

      (local.set $at (i32.add (local.get $at) (i32.const 16)))
      (br_if $sixteen (i32.lt_u (local.get $at) (local.get $end))))

    (local.get $count)))
