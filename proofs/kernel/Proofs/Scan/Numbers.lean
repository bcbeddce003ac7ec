import Proofs.Scan.Modes
import Proofs.Scan.Stage

/-! The first stage: `scan_bytes` runs the automaton, however the bytes are cut. -/
namespace Proofs.Scan
variable {mode byte : Int} {known : List Int}

def IsMode (mode : Int) : Prop := 0 ≤ mode ∧ mode ≤ 6 ∨ 16 ≤ mode ∧ mode ≤ 29

theorem isMode_after (mode byte : Int) : IsMode (modeAfter mode byte) ∧ (byte = 10 → modeAfter mode byte < 16) := by
  unfold IsMode modeAfter; grind

theorem mode_after_eq (h : IsMode mode) (small : 0 ≤ byte ∧ byte < 256) : Spec.mode_after mode byte = some (modeAfter mode byte) := by
  apply Gives.eq
  unfold IsMode at h
  delta Spec.mode_after Spec.NOT_PLAIN Spec.IN_ROW Spec.IN_COMMENT Spec.AFTER_CR Spec.IN_NUMBER Spec.MAX_CELLS modeAfter
  iterate 7
    refine gives_ite.2 ⟨fun c => ?_, fun c => ?_⟩
    · rw [if_pos c]; simp <;> omega
    rw [if_neg c]; clear c
  simp only [Option.bind_eq_bind, Option.pure_def, gives_bind, gives_some, Machine.add, Machine.sub, Machine.mul, gives_fit, and_true]
  omega

/-- What the table remembers is right. -/
def IsMemo (known : List Int) : Prop :=
  known.length = 8192 ∧ ∀ i, entry known i = 0 ∨ entry known i = modeAfter (i % 32) (i / 32)

theorem gives_scan_bytes {text : List Int} (h : IsMode mode) (memo : IsMemo known)
    (short : text.length < 2 ^ 62) (bytes : ∀ b ∈ text, 0 ≤ b ∧ b < 256) :
    Gives (Spec.scan_bytes text text.length [mode] known (zeros (text.length + 2))) fun (count, state, known, numbers) =>
      state = [text.foldl modeAfter mode] ∧ IsMode (text.foldl modeAfter mode) ∧ IsMemo known ∧ AreSmall numbers ∧
      numbers.length = text.length + 2 ∧ (0 ≤ count ↔ text.foldl modeAfter mode ≠ 6) ∧
      (0 ≤ count → numbers.take count.toNat = tokens mode text) := by
  delta Spec.scan_bytes Spec.IN_NUMBER Spec.NOT_PLAIN
  simp only [Option.bind_eq_bind, gives_bind, gives_load]
  refine ⟨by simp, gives_loop (fun k (known, numbers, now, size) => now = (text.take k).foldl modeAfter mode ∧ IsMode now ∧
    IsMemo known ∧ AreSmall numbers ∧ numbers.length = text.length + 2 ∧ 0 ≤ size ∧ size + (if 16 ≤ now then 1 else 0) ≤ k + 1 ∧
    numbers.take size.toNat = tokens mode (text.take k)) ?_ ?_ ?_⟩
  · exact ⟨rfl, h, memo, areSmall_zeros _, by simp [zeros], by omega, by split <;> omega, rfl⟩
  · rintro k ⟨known, numbers, now, size⟩ lt ⟨is_now, valid, memo, small, length, low, high, out⟩
    have byte := bytes _ (entry_mem (array := text) (i := k) (by omega))
    simp only [take_entry (show k < text.length by omega), List.foldl_append, tokens_append, ← is_now, ← out, List.foldl_cons,
      List.foldl_nil, tokens, List.append_nil, Option.bind_eq_bind, gives_bind, gives_load]
    generalize entry text k = b at byte
    have ⟨next, feed⟩ := isMode_after now b
    have place : (32 * b + now) % 32 = now ∧ (32 * b + now) / 32 = b := by unfold IsMode at valid; omega
    have recalled := memo.2 (32 * b + now)
    have remembers : IsMemo (put known (32 * b + now) (modeAfter now b)) := ⟨by simp [memo.1], fun i => by
      rw [entry_put]; split
      · simp_all only [or_true]
      · exact memo.2 i⟩
    rw [place.1, place.2] at recalled
    let ends := modeAfter now b < 16 ∧ 16 ≤ now
    have written : (put (put numbers size (now % 16)) (size + if ends then 1 else 0) 0).take
        ((size + if ends then 1 else 0) + if b = 10 then 1 else 0).toNat = numbers.take size.toNat ++ emitted now b := by
      rw [take_maybe _ (by simp only [length_put]; omega), take_maybe _ (by omega), emitted, List.append_assoc]
      unfold IsMode at valid; grind
    have small := (small.put size (x := now % 16) (by unfold IsMode at valid; omega)).put (size + if ends then 1 else 0) (x := 0) (by omega)
    have room := memo.1
    simp only [mode_after_eq valid byte, Option.pure_def, gives_ite, gives_bind, gives_some, Machine.add,
      Machine.mul, gives_fit, gives_load, gives_storeByte, gives_and_15, length_put]
    simp only [ends] at written small
    rcases recalled with e | e <;> simp only [e, written, small, remembers, memo, next, true_and, and_true, not_true, false_imp_iff]
    all_goals unfold IsMode at valid next; omega
  · rintro ⟨known, numbers, now, size⟩ ⟨is_now, valid, memo, small, length, low, -, out⟩
    simp only [Int.toNat_natCast, List.take_length] at is_now out
    subst is_now
    by_cases bad : text.foldl modeAfter mode = 6 <;> simp_all [put]

/-- A block that the second stage can take. -/
def AreNumbers (block : List Int) : Prop := block.length < 2 ^ 62 + 2 ∧ AreSmall block

theorem gives_numbersOf {chunks : List (List Int)} (bytes : AreBytes chunks) : Gives (numbersOf chunks) fun (plain, blocks) =>
    (∀ block ∈ blocks, AreNumbers block) ∧ lex 0 (chunks.flatten ++ [10]) = if plain then some blocks.flatten else none := by
  have bytes : AreBytes (chunks ++ [[10]]) := List.forall_mem_append.2 ⟨bytes, by simp⟩
  simp only [numbersOf, Option.bind_eq_bind, gives_bind]
  refine (gives_stage (fun input (state, known) => state = [input.foldl modeAfter 0] ∧ IsMode (input.foldl modeAfter 0) ∧
    IsMemo known) (lex 0) AreNumbers ⟨rfl, .inl (by decide), List.length_replicate, fun _ => .inl entry_zeros⟩ rfl ?_).mono ?_
  · rintro input ⟨_, known⟩ ⟨rfl, valid, memo⟩ text mem
    have ⟨short, bytes⟩ := bytes text mem
    obtain ⟨⟨count, state, known, numbers⟩, e, rfl, valid, memo, small, length, plain, out⟩ := gives_scan_bytes valid memo short bytes
    simp only [e, Option.bind_some, Option.pure_def, gives_some, lex_append, List.foldl_append]
    exact ⟨⟨trivial, valid, memo⟩, ⟨by simp; omega, small.take _⟩, by grind⟩
  · rintro ⟨plain, _, blocks⟩ ⟨-, h⟩
    simpa using h

end Proofs.Scan
