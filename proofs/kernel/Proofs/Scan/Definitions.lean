import Spec.Scan
import Proofs.Plain.Definitions

/-! The definitions of the scan in Front.lean again, so that the proofs can come before it. -/
namespace Proofs

def zeros (count : Nat) : List Int := List.replicate count 0

/-- One stage on each block in turn. A call gives a count, the stage's arrays and its output, which is cut to
that count. The stage is `plain` if no count is negative. -/
def stage {σ : Type} (call : σ → List Int → Option (Int × σ × List Int)) (start : σ) (blocks : List (List Int)) :
    Option (Bool × σ × List (List Int)) :=
  blocks.foldlM (init := (true, start, [])) fun (plain, arrays, done) block => do
    let (count, arrays, output) ← call arrays block
    pure (plain && 0 ≤ count, arrays, done ++ [output.take count.toNat])

def numbersOf (chunks : List (List Int)) : Option (Bool × List (List Int)) := do
  let (plain, _, blocks) ← stage (start := (zeros 1, zeros 8192)) (blocks := chunks ++ [[10]]) fun (state, known) text => do
    let (count, state, known, numbers) ← Spec.scan_bytes text text.length state known (zeros (text.length + 2))
    pure (count, (state, known), numbers)
  pure (plain, blocks)

/-- Whether the rows are plain, their n, and the blocks of pushes. -/
def pushesOf (blocks : List (List Int)) : Option (Bool × Nat × List (List Int)) := do
  let (plain, (state, first, word, _), blocks) ← stage (start := (zeros 3, zeros 14, zeros 14, zeros 14)) (blocks := blocks)
    fun (state, first, word, row) numbers => do
      let (count, state, first, word, row, pushes) ←
        Spec.scan_numbers numbers numbers.length state first word row (zeros (numbers.length + 14))
      pure (count, (state, first, word, row), pushes)
  let (count, pushes) ← Spec.scan_end state first word (zeros 1)
  pure (plain && 0 ≤ count, (state.headD 0).toNat, blocks ++ [pushes.take count.toNat])

/-- The last call's verdict. -/
def isSnakeOf (n : Nat) (blocks : List (List Int)) : Option Bool := do
  let weights := (List.range n).map fun k => (factorial k : Int)
  let bitmap := zeros (8 * (factorial n / 64 + 1))
  let (verdict, _) ← blocks.foldlM (init := (0, zeros 3, zeros n, bitmap, bitmap))
    fun (_, state, digits, taken, barred) pushes => do
      let (verdict, state, digits, _, taken, barred) ←
        Spec.scan_pushes pushes pushes.length n weights state digits (zeros pushes.length) taken barred
      pure (verdict, state, digits, taken, barred)
  pure (verdict == (1 : Int))

/-- The inner `none` is "no plain file of at most 13 cells". Else: n, the size, and whether it is a snake. -/
def scanRows (blocks : List (List Int)) : Option (Option (Nat × Nat × Bool)) := do
  let (plain, n, pushes) ← pushesOf blocks
  let snake ← isSnakeOf n pushes
  pure (if plain then some (n, pushes.flatten.length, snake) else none)

def scan (chunks : List (List Int)) : Option (Option (Nat × Nat × Bool)) := do
  let (plain, numbers) ← numbersOf chunks
  let found ← scanRows numbers
  pure (if plain then found else none)

/-- Blocks of bytes, each short enough for a 64-bit count. -/
def AreBytes (blocks : List (List Int)) : Prop := ∀ block ∈ blocks, block.length < 2 ^ 62 ∧ ∀ b ∈ block, 0 ≤ b ∧ b < 256

end Proofs
