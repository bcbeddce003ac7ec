import Proofs.LinfRank.Unrank

/-! The final statement on rank and unrank in the l-infinity snake. -/
namespace Proofs.LinfRank
open Linf
variable {n : Nat} {w : Word} {words : List Word} {p : Int}

/-- Times count round the cycle. -/
theorem At.get (now : At n p w) (cycle : Cycle (next n · = ·) words) (first : words.head? = some (identity n)) :
    ∃ j : Nat, p % words.length = j ∧ words[j]? = some w := by
  induction now with
  | start => exact ⟨0, by simp, List.head?_eq_getElem? ▸ first⟩
  | @step p w _ ih =>
    obtain ⟨j, time, word⟩ := ih
    obtain ⟨lt, rfl⟩ := List.getElem?_eq_some_iff.1 word
    rw [← Int.emod_add_emod, time]
    by_cases last : j + 1 = words.length
    · refine ⟨0, by simp [← last], ?_⟩
      rw [← List.head?_eq_getElem?, first, cycle.wrap (z := words[j]) (by simp [List.getLast?_eq_getElem?, ← last]) first]
    · have more : j + 1 < words.length := by omega
      have split : words = words.take j ++ words[j] :: words[j + 1] :: words.drop (j + 1 + 1) := by simp
      have step : next n words[j] = words[j + 1] := Cycle.adjacent (R := (next n · = ·)) (split ▸ cycle)
      exact ⟨j + 1, Int.emod_eq_of_lt (by omega) (by omega), by rw [List.getElem?_eq_getElem more, step]⟩

end LinfRank
open Linf LinfRank

theorem linf_rank (n : Nat) (odd : n % 2 = 1) (three : 3 ≤ n) : ∃ words, Spec.linf_snake n = some words ∧
    (∀ (j : Nat) w, words[j]? = some w → Spec.linf_rank w = some (j : Int)) ∧
    (∀ j : Int, ∃ w, Spec.linf_unrank n j = some w ∧ words[(j % words.length).toNat]? = some w) ∧
    ∀ w, IsPerm n w → w ∉ words → Spec.linf_rank w = some (-1) := by
  have ⟨words, e, cycle, full⟩ := visits_cycle three (by omega)
  have first : words.head? = some (identity n) := by rw [← e]; unfold visits; split <;> rfl
  have size : bound n = words.length := full.length.symm
  have all (j : Int) : ∃ w, Spec.linf_unrank n j = some w ∧ words[(j % words.length).toNat]? = some w ∧
      (w = identity n ∨ Spec.linf_rank w = some ((j - 1) % words.length + 1)) := by
    obtain ⟨w, found, now, rank⟩ := size ▸ unrank_returns odd three j
    obtain ⟨i, time, word⟩ := now.get cycle first
    rw [Int.emod_add_emod, Int.sub_add_cancel] at time
    exact ⟨w, found, by rwa [time], rank⟩
  refine ⟨words, e ▸ linf_snake_eq (by omega), fun j w word => ?_, fun j => (all j).imp fun _ h => ⟨h.1, h.2.1⟩,
    fun w perm out => rank_not_kept perm (by omega) fun kept => out (full.plain w ⟨perm, kept, fun t => by have := t.1; omega⟩)⟩
  rw [List.head?_eq_getElem?] at first
  by_cases zero : j = 0
  · obtain rfl : identity n = w := by simpa [zero, first] using word
    simpa [entry_top, zero] using rank_entry (u := []) (k := n) (.start odd three) (by omega)
  have lt := (List.getElem?_eq_some_iff.1 word).1
  obtain ⟨v, -, same, rank⟩ := all j
  rw [Int.emod_eq_of_lt (by omega) (by omega)] at same rank
  obtain rfl : w = v := by simpa [word] using same
  rw [Int.sub_add_cancel] at rank
  exact rank.resolve_left fun e => zero ((List.getElem?_inj lt cycle.nodup).1 (by rw [word, first, e]))

end Proofs
