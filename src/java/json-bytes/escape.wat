;; Escapes text for a JSON string. WebAssembly tests sixteen bytes at once, where JavaScript tests one.
(module
  (import "host" "memory" (memory 1))

  ;; Copies UTF-8 from $at up to $end to $to, and returns where the copy ends. It writes up to 32 bytes past both ends.
  ;; $table has eight bytes for each character up to the backslash: its escape, and in the last of them that one's length.
  (func $copyEscaped (export "copyEscaped") (param $at i32) (param $end i32) (param $to i32) (param $table i32) (result i32)
    (local $text v128)
    (local $mask i32)  ;; a bit for each of the sixteen bytes that is still to be escaped
    (local $shift i32) ;; how far a byte moves, which grows with each escape
    (local $from i32)
    (local $entry i32)

    ;; Spaces behind the text make the last sixteen bytes like any others.
    (v128.store (local.get $end) (i8x16.splat (i32.const 0x20)))
    (local.set $shift (i32.sub (local.get $to) (local.get $at)))

    (loop $sixteen
      (local.set $text (v128.load (local.get $at)))
      (v128.store (i32.add (local.get $at) (local.get $shift)) (local.get $text))
      (local.set $mask (i8x16.bitmask (v128.or
        (i8x16.lt_u (local.get $text) (i8x16.splat (i32.const 0x20)))       ;; a control character
        (v128.or
          (i8x16.eq (local.get $text) (i8x16.splat (i32.const 0x22)))       ;; a quote
          (i8x16.eq (local.get $text) (i8x16.splat (i32.const 0x5c)))))))   ;; a backslash

      (if (local.get $mask)
        (then (loop $each
          ;; The escape takes the place of the first such byte, and the bytes behind it are copied again.
          (local.set $from (i32.add (local.get $at) (i32.ctz (local.get $mask))))
          (local.set $entry (i32.add (local.get $table) (i32.shl (i32.load8_u (local.get $from)) (i32.const 3))))
          (i64.store (i32.add (local.get $from) (local.get $shift)) (i64.load (local.get $entry)))
          (local.set $shift (i32.add (local.get $shift) (i32.sub (i32.load8_u offset=7 (local.get $entry)) (i32.const 1))))
          (v128.store offset=1 (i32.add (local.get $from) (local.get $shift)) (v128.load offset=1 (local.get $from)))
          ;; Clears the lowest bit.
          (local.set $mask (i32.and (local.get $mask) (i32.sub (local.get $mask) (i32.const 1))))
          (br_if $each (local.get $mask)))))

      (local.set $at (i32.add (local.get $at) (i32.const 16)))
      (br_if $sixteen (i32.lt_u (local.get $at) (local.get $end))))

    (i32.add (local.get $end) (local.get $shift))))
