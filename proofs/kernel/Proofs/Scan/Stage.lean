import Proofs.Scan.Definitions
import Proofs.Scan.Machine

/-! A stage computes a function of its whole input, however that is cut into blocks. -/
namespace Proofs.Scan
variable {array : List Int} {i x : Int}

/-- Every entry is in 0..13. -/
def AreSmall (array : List Int) : Prop := ∀ x ∈ array, 0 ≤ x ∧ x ≤ 13

theorem AreSmall.entry (h : AreSmall array) (i : Int) : 0 ≤ entry array i ∧ entry array i ≤ 13 := by
  by_cases inside : 0 ≤ i ∧ i < array.length
  · exact h _ (entry_mem inside)
  · unfold Proofs.entry; grind

theorem AreSmall.put (h : AreSmall array) (i : Int) (small : 0 ≤ x ∧ x ≤ 13) : AreSmall (put array i x) := by
  unfold Proofs.put; split
  · exact fun y hy => (List.mem_or_eq_of_mem_set hy).elim (h y) (· ▸ small)
  · exact h

theorem AreSmall.take (h : AreSmall array) (k : Nat) : AreSmall (array.take k) := fun x hx => h x (List.mem_of_mem_take hx)
theorem areSmall_zeros (count : Nat) : AreSmall (zeros count) := fun x hx => by simp [List.eq_of_mem_replicate hx]

/-- An entry is written just past the output, and counts only if `c` holds. -/
theorem take_maybe {size : Int} (c : Prop) [Decidable c] (inside : 0 ≤ size ∧ size < array.length) :
    (put array size x).take (size + if c then 1 else 0).toNat = array.take size.toNat ++ if c then [x] else [] := by
  obtain ⟨k, rfl⟩ := Int.eq_ofNat_of_zero_le inside.1
  split
  · exact take_put_succ (by omega)
  · simp [take_put]

/-- `Knows input arrays` is what the arrays hold after that input. `result` is the output, if the input is plain. -/
theorem gives_stage {σ : Type} {call : σ → List Int → Option (Int × σ × List Int)} {start : σ} {blocks : List (List Int)}
    (Knows : List Int → σ → Prop) (result : List Int → Option (List Int)) (Fits : List Int → Prop)
    (first : Knows [] start) (empty : result [] = some [])
    (step : ∀ input arrays, Knows input arrays → ∀ block ∈ blocks, Gives (call arrays block) fun (count, arrays, output) =>
      Knows (input ++ block) arrays ∧ Fits (output.take count.toNat) ∧
      result (input ++ block) = if 0 ≤ count then (result input).map (· ++ output.take count.toNat) else none) :
    Gives (stage call start blocks) fun (plain, arrays, done) => Knows blocks.flatten arrays ∧ (∀ block ∈ done, Fits block) ∧
      result blocks.flatten = if plain then some done.flatten else none := by
  refine gives_fold (fun input (s : Bool × σ × List (List Int)) => Knows input.flatten s.2.1 ∧ (∀ block ∈ s.2.2, Fits block) ∧
    result input.flatten = if s.1 then some s.2.2.flatten else none) (by simp [first, empty]) ?_
  rintro input block ⟨plain, arrays, done⟩ mem ⟨knows, fit, so_far⟩
  obtain ⟨⟨count, arrays, output⟩, e, knows, fits, now⟩ := step _ _ knows block mem
  dsimp only at e so_far fit
  simp only [e, Option.bind_eq_bind, Option.bind_some, Option.pure_def, gives_some, List.flatten_append, List.flatten_singleton,
    now, so_far, List.forall_mem_append, List.forall_mem_singleton]
  exact ⟨knows, ⟨fit, fits⟩, by cases plain <;> simp⟩

end Proofs.Scan
