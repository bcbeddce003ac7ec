-- Translated from spec/scan.py. Do not edit.
import Prelude
import Machine
namespace Spec

def MAX_CELLS : Int := (13 : Int)

def IN_ROW : Int := (3 : Int)

def IN_COMMENT : Int := (4 : Int)

def AFTER_CR : Int := (5 : Int)

def NOT_PLAIN : Int := (6 : Int)

def IN_NUMBER : Int := (16 : Int)

def OF_WORDS : Int := (1 : Int)

def OF_PUSHES : Int := (2 : Int)

def mode_after (mode : Int) (byte : Int) : Option (Int) := do
  if (((mode = (0 : Int)) ∧ (byte = (239 : Int))) ∨ ((mode = (1 : Int)) ∧ (byte = (187 : Int))) ∨ ((mode = (2 : Int)) ∧ (byte = (191 : Int)))) then
    pure ((← Machine.add mode (1 : Int)))
  else
    if ((mode = (1 : Int)) ∨ (mode = (2 : Int)) ∨ (mode = NOT_PLAIN)) then
      pure (NOT_PLAIN)
    else
      if (byte = (10 : Int)) then
        pure (IN_ROW)
      else
        if ((mode = AFTER_CR) ∨ ((byte < (32 : Int)) ∧ (byte ≠ (9 : Int)) ∧ (byte ≠ (13 : Int)))) then
          pure (NOT_PLAIN)
        else
          if (byte = (13 : Int)) then
            pure (AFTER_CR)
          else
            if ((mode = IN_COMMENT) ∨ (byte = (35 : Int))) then
              pure (IN_COMMENT)
            else
              if ((byte = (9 : Int)) ∨ (byte = (32 : Int))) then
                pure (IN_ROW)
              else
                let number := (← Machine.add (← Machine.mul (10 : Int) (ite (mode ≥ IN_NUMBER) (← Machine.sub mode IN_NUMBER) (0 : Int))) (← Machine.sub byte (48 : Int)))
                pure ((ite (((48 : Int) ≤ byte ∧ byte ≤ (57 : Int)) ∧ ((1 : Int) ≤ number ∧ number ≤ MAX_CELLS)) (← Machine.add IN_NUMBER number) NOT_PLAIN))

def scan_bytes (text : List Int) (count : Int) (state : List Int) (known : List Int) (numbers : List Int) : Option (Int × List Int × List Int × List Int) := do
  let value'0 := (← Machine.load state (0 : Int))
  let value'1 := (0 : Int)
  let mode := value'0
  let size := value'1
  let (known, numbers, mode, size) ← Machine.loop count (known, numbers, mode, size) fun (known, numbers, mode, size) «at» => do
    let byte := (← Machine.load text «at»)
    let after := (← Machine.load known (← Machine.add (← Machine.mul (32 : Int) byte) mode))
    if (after = (0 : Int)) then
      let (after) ← mode_after mode byte
      let known ← Machine.storeByte known (← Machine.add (← Machine.mul (32 : Int) byte) mode) after
      let numbers ← Machine.storeByte numbers size (← Machine.and mode (15 : Int))
      let size := (← Machine.add size (ite (after < IN_NUMBER ∧ IN_NUMBER ≤ mode) (1 : Int) (0 : Int)))
      let numbers ← Machine.storeByte numbers size (0 : Int)
      let size := (← Machine.add size (ite (byte = (10 : Int)) (1 : Int) (0 : Int)))
      let mode := after
      pure (known, numbers, mode, size)
    else
      let numbers ← Machine.storeByte numbers size (← Machine.and mode (15 : Int))
      let size := (← Machine.add size (ite (after < IN_NUMBER ∧ IN_NUMBER ≤ mode) (1 : Int) (0 : Int)))
      let numbers ← Machine.storeByte numbers size (0 : Int)
      let size := (← Machine.add size (ite (byte = (10 : Int)) (1 : Int) (0 : Int)))
      let mode := after
      pure (known, numbers, mode, size)
  let state ← Machine.store state (0 : Int) mode
  pure ((ite (mode = NOT_PLAIN) (-(1 : Int)) size), state, known, numbers)

def holds_word (row : List Int) (n : Int) : Option (Int) := do
  let found := (0 : Int)
  let (found) ← Machine.loop n (found) fun (found) k => do
    let found := (← Machine.or found (← Machine.shl (1 : Int) (← Machine.load row k)))
    pure (found)
  pure ((ite (found = (← Machine.sub (← Machine.shl (2 : Int) n) (2 : Int))) (1 : Int) (0 : Int)))

def push_into (word : List Int) (row : List Int) (n : Int) : Option (Int) := do
  let value'0 := (0 : Int)
  let value'1 := (0 : Int)
  let i := value'0
  let wrong := value'1
  let (i, wrong) ← Machine.loop (← Machine.sub n (1 : Int)) (i, wrong) fun (i, wrong) k => do
    if (i = (0 : Int)) then
      let wrong := (← Machine.add wrong (ite ((← Machine.load row (← Machine.add k (1 : Int))) = (← Machine.load word k)) (0 : Int) (1 : Int)))
      let i := (ite ((← Machine.load word (← Machine.add k (1 : Int))) = (← Machine.load row (0 : Int))) (← Machine.add k (2 : Int)) (0 : Int))
      pure (i, wrong)
    else
      let wrong := (← Machine.add wrong (ite ((← Machine.load row (← Machine.add k (1 : Int))) = (← Machine.load word (← Machine.add k (1 : Int)))) (0 : Int) (1 : Int)))
      pure (i, wrong)
  pure ((ite (wrong = (0 : Int)) i (0 : Int)))

def copy_word (row : List Int) (n : Int) (word : List Int) : Option (Int × List Int) := do
  let (word) ← Machine.loop n (word) fun (word) k => do
    let word ← Machine.store word k (← Machine.load row k)
    pure (word)
  pure (n, word)

def scan_numbers (numbers : List Int) (count : Int) (state : List Int) (first : List Int) (word : List Int) (row : List Int) (pushes : List Int) : Option (Int × List Int × List Int × List Int × List Int × List Int) := do
  let value'0 := (← Machine.load state (0 : Int))
  let value'1 := (← Machine.load state (1 : Int))
  let value'2 := (← Machine.load state (2 : Int))
  let value'3 := (0 : Int)
  let n := value'0
  let kind := value'1
  let filled := value'2
  let size := value'3
  let (first, word, row, pushes, n, kind, filled, size) ← Machine.loop count (first, word, row, pushes, n, kind, filled, size) fun (first, word, row, pushes, n, kind, filled, size) «at» => do
    let number := (← Machine.load numbers «at»)
    if (kind = OF_PUSHES) then
      let pushes ← Machine.storeByte pushes size number
      let size := (← Machine.add size (ite (number > (0 : Int)) (1 : Int) (0 : Int)))
      let kind := (ite ((number = (1 : Int)) ∨ (number > n)) NOT_PLAIN OF_PUSHES)
      pure (first, word, row, pushes, n, kind, filled, size)
    else
      if (kind ≠ NOT_PLAIN) then
        let row ← Machine.store row filled number
        let filled := (← Machine.add filled (ite (number > (0 : Int)) (1 : Int) (0 : Int)))
        if (((number = (0 : Int)) ∧ (filled > (0 : Int))) ∨ (filled > MAX_CELLS)) then
          let (i) ← push_into word row n
          if ((filled = n) ∧ ((i > (0 : Int)) ∨ ((← holds_word row n) = (1 : Int)))) then
            let pushes ← Machine.storeByte pushes size i
            let value'0 := (← Machine.add size (1 : Int))
            let value'1 := OF_WORDS
            let size := value'0
            let kind := value'1
            let (_, word) ← copy_word row n word
            let filled := (0 : Int)
            pure (first, word, row, pushes, n, kind, filled, size)
          else
            if ((n = (0 : Int)) ∧ ((2 : Int) ≤ filled ∧ filled ≤ MAX_CELLS) ∧ ((← holds_word row filled) = (1 : Int))) then
              let (n, first) ← copy_word row filled first
              let (_, word) ← copy_word row n word
              let filled := (0 : Int)
              pure (first, word, row, pushes, n, kind, filled, size)
            else
              let kind := (ite (kind = (0 : Int)) OF_PUSHES NOT_PLAIN)
              let (pushes, kind) ← Machine.loop filled (pushes, kind) fun (pushes, kind) k => do
                let pushes ← Machine.storeByte pushes (← Machine.add size k) (← Machine.load row k)
                let kind := (ite ((2 : Int) ≤ (← Machine.load row k) ∧ (← Machine.load row k) ≤ n) kind NOT_PLAIN)
                pure (pushes, kind)
              let size := (← Machine.add size filled)
              let filled := (0 : Int)
              pure (first, word, row, pushes, n, kind, filled, size)
        else
          pure (first, word, row, pushes, n, kind, filled, size)
      else
        pure (first, word, row, pushes, n, kind, filled, size)
  let state ← Machine.store state (0 : Int) n
  let state ← Machine.store state (1 : Int) kind
  let state ← Machine.store state (2 : Int) filled
  pure ((ite (kind = NOT_PLAIN) (-(1 : Int)) size), state, first, word, row, pushes)

def scan_end (state : List Int) (first : List Int) (word : List Int) (pushes : List Int) : Option (Int × List Int) := do
  let value'0 := (← Machine.load state (0 : Int))
  let value'1 := (← Machine.load state (1 : Int))
  let value'2 := (1 : Int)
  let n := value'0
  let kind := value'1
  let same := value'2
  let (same) ← Machine.loop n (same) fun (same) k => do
    let same := (ite ((← Machine.load word k) = (← Machine.load first k)) same (0 : Int))
    pure (same)
  let pushes ← Machine.storeByte pushes (0 : Int) (← push_into word first n)
  pure ((ite (n = (0 : Int)) (-(1 : Int)) (ite ((kind = OF_PUSHES) ∨ ((kind = OF_WORDS) ∧ (same = (1 : Int)))) (0 : Int) (1 : Int))), pushes)

def push_digits (digits : List Int) (i : Int) (weights : List Int) : Option (Int × List Int) := do
  let value'0 := (← Machine.load digits (← Machine.sub i (1 : Int)))
  let value'1 := (← Machine.load digits (← Machine.sub i (1 : Int)))
  let value'2 := (0 : Int)
  let larger := value'0
  let old := value'1
  let change := value'2
  let (digits, larger, old, change) ← Machine.loop (← Machine.sub i (1 : Int)) (digits, larger, old, change) fun (digits, larger, old, change) j => do
    let k := (← Machine.sub (← Machine.sub i (1 : Int)) j)
    let above := (← Machine.load digits (← Machine.sub k (1 : Int)))
    let is_larger := (ite (above < larger) (1 : Int) (0 : Int))
    let digits ← Machine.store digits k (← Machine.sub (← Machine.add above (1 : Int)) is_larger)
    let change := (← Machine.add change (← Machine.mul (← Machine.sub (← Machine.sub (← Machine.add above (1 : Int)) is_larger) old) (← Machine.load weights k)))
    let value'0 := (← Machine.sub larger is_larger)
    let value'1 := above
    let larger := value'0
    let old := value'1
    pure (digits, larger, old, change)
  pure (change, digits)

def set_bit (bitmap : List Int) (rank : Int) : Option (Int × List Int) := do
  let byte := (← Machine.load bitmap (← Machine.shr rank (3 : Int)))
  let bitmap ← Machine.storeByte bitmap (← Machine.shr rank (3 : Int)) (← Machine.or byte (← Machine.shl (1 : Int) (← Machine.and rank (7 : Int))))
  pure ((← Machine.and (← Machine.shr byte (← Machine.and rank (7 : Int))) (1 : Int)), bitmap)

def bar_neighbours (digits : List Int) (n : Int) (rank : Int) (weights : List Int) (taken : List Int) (barred : List Int) : Option (Int × List Int × List Int) := do
  let fault := (0 : Int)
  let (taken, barred, fault) ← Machine.loop (← Machine.sub n (1 : Int)) (taken, barred, fault) fun (taken, barred, fault) k => do
    let value'0 := (← Machine.load digits k)
    let value'1 := (← Machine.load digits (← Machine.add k (1 : Int)))
    let upper := value'0
    let lower := value'1
    let falls := (ite (upper < lower) (1 : Int) (0 : Int))
    let near := (← Machine.add (← Machine.add rank (← Machine.mul (← Machine.sub (← Machine.sub lower falls) upper) (← Machine.load weights k))) (← Machine.mul (← Machine.sub (← Machine.sub (← Machine.add upper (1 : Int)) falls) lower) (← Machine.load weights (← Machine.add k (1 : Int)))))
    let (was_taken, taken) ← set_bit taken near
    let (was_barred, barred) ← set_bit barred near
    let fault := (ite (was_taken > was_barred) (1 : Int) fault)
    pure (taken, barred, fault)
  pure (fault, taken, barred)

def scan_pushes (pushes : List Int) (count : Int) (n : Int) (weights : List Int) (state : List Int) (digits : List Int) (ranks : List Int) (taken : List Int) (barred : List Int) : Option (Int × List Int × List Int × List Int × List Int × List Int) := do
  let value'0 := (← Machine.load state (0 : Int))
  let value'1 := (← Machine.load state (1 : Int))
  let value'2 := (← Machine.load state (2 : Int))
  let rank := value'0
  let odd := value'1
  let fault := value'2
  let (digits, ranks, taken, barred, rank, odd, fault) ← Machine.loop count (digits, ranks, taken, barred, rank, odd, fault) fun (digits, ranks, taken, barred, rank, odd, fault) «at» => do
    let i := (← Machine.load pushes «at»)
    let ranks ← Machine.store ranks «at» rank
    if ((fault = (0 : Int)) ∧ ((2 : Int) ≤ i ∧ i ≤ n)) then
      if (odd = (1 : Int)) then
        let (fault, taken, barred) ← bar_neighbours digits n rank weights taken barred
        let (change, digits) ← push_digits digits i weights
        let value'0 := (← Machine.add rank change)
        let value'1 := (← Machine.and (← Machine.sub (← Machine.add odd i) (1 : Int)) (1 : Int))
        let rank := value'0
        let odd := value'1
        pure (digits, ranks, taken, barred, rank, odd, fault)
      else
        let (change, digits) ← push_digits digits i weights
        let value'0 := (← Machine.add rank change)
        let value'1 := (← Machine.and (← Machine.sub (← Machine.add odd i) (1 : Int)) (1 : Int))
        let rank := value'0
        let odd := value'1
        pure (digits, ranks, taken, barred, rank, odd, fault)
    else
      let fault := (1 : Int)
      pure (digits, ranks, taken, barred, rank, odd, fault)
  let (taken, fault) ← Machine.loop count (taken, fault) fun (taken, fault) «at» => do
    let (again, taken) ← set_bit taken (← Machine.load ranks «at»)
    let fault := (← Machine.or fault again)
    pure (taken, fault)
  let state ← Machine.store state (0 : Int) rank
  let state ← Machine.store state (1 : Int) odd
  let state ← Machine.store state (2 : Int) fault
  pure ((ite ((fault = (0 : Int)) ∧ (rank = (0 : Int)) ∧ ((← Machine.and (← Machine.load taken (0 : Int)) (1 : Int)) = (1 : Int))) (1 : Int) (0 : Int)), state, digits, ranks, taken, barred)

end Spec
