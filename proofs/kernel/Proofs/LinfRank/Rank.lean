import Proofs.Meaning.LinfRank

/-! What `linf_rank` makes of an entry, of a word of an ascent, and of a word that is not kept. -/
namespace Proofs.LinfRank
open Py Linf
variable {n k r : Nat} {a b e f u w : Word} {p y : Int}

theorem rank_not_kept (perm : IsPerm n w) (one : 1 ≤ n) (no : ¬ Kept n w) : Spec.linf_rank w = some (-1) := by
  obtain ⟨a, y, rfl, -⟩ := split_last (n := n - 1) w (by have := perm.length; omega)
  simp [Spec.linf_rank, is_kept_eq perm, no]

theorem rank_entry (now : At n p (u ++ identity k)) (low : 1 ≤ k) : Spec.linf_rank (u ++ identity k) = some (entry n k u) := by
  have last : (u ++ identity k).getLast? = some (k : Int) := by
    obtain ⟨i, rfl⟩ : ∃ i, k = i + 1 := ⟨k - 1, by omega⟩
    simp [identity_succ]
  have block : slice (u ++ identity k) (some (-k)) none = identity k := by simp (disch := omega) [slice_from_end]
  have ring : slice (u ++ identity k) none (some (-k)) = u := by simp (disch := omega) [slice_to_end]
  simp [Spec.linf_rank, is_kept_eq now.perm, now.kept.2, now.perm.length, last, block, ring,
    entry_rank_eq now.ring now.size.1, -List.length_append]

/-- The size of the block, from the symbols that follow 1. -/
theorem block_size (split : identity k ++ e = 1 :: u) (low : 1 ≤ k) (high : k < n) (free : e.head? ≠ some (k + 1 : Int)) :
    ((upFrom 1 (n - 1)).flatMap fun s => if slice u (some (s - 1)) (some s) = [s + 1] then [] else [s]).min? = some (k : Int) := by
  have test (s : Nat) (low : 1 ≤ s) : slice u (some (s - 1)) (some s) = ((identity k ++ e)[s]?).toList := by
    obtain ⟨j, rfl⟩ : ∃ j, s = j + 1 := ⟨s - 1, by omega⟩
    rw [split, slice_between _ (by omega) (by omega)]
    simp [List.drop_take, List.take_one]
  refine List.min?_eq_some_iff.2 ⟨?_, fun s mem => ?_⟩
  · refine List.mem_flatMap.2 ⟨k, by simp; omega, ?_⟩
    simp [test k low, ← List.head?_eq_getElem?, List.getElem?_append_right, free]
  · replace mem : 1 ≤ s ∧ slice u (some (s - 1)) (some s) ≠ [s + 1] := by simp at mem; grind
    obtain ⟨s, rfl⟩ := Int.eq_ofNat_of_zero_le (a := s) (by omega)
    refine Int.not_lt.1 fun lt => ?_
    have lt : s < k := by omega
    rw [test s (by omega), List.getElem?_append_left (by simpa)] at mem
    simp [identity, lt] at mem; omega

/-- The word has the block of k but for its last symbol, and k + 1 follows k neither with that symbol nor without. -/
theorem rank_block (now : At n p (f ++ [y])) (ring : Ring n k u) (low : 1 ≤ k) (large : k < y)
    (turned : Turned f (identity k ++ e)) (free : e.head? ≠ some (k + 1 : Int))
    (split : f ++ [y] = a ++ (k : Int) :: b) (apart : b.head? ≠ some (k + 1 : Int)) (larger : (b ++ a).filter ((k : Int) < ·) = u) :
    Spec.linf_rank (f ++ [y]) = some (entry n k u + descent n k (places k u) + (n - 1) * (places k u - 1) + a.length) := by
  have odd := now.size.1
  have high : k < n := by have := (now.perm.mem (x := y)).1 (by simp); omega
  have simple := split ▸ now.perm.nodup
  have no_entry : slice (f ++ [y]) (some (-y)) none ≠ identity y.toNat := fun same => by
    obtain ⟨i, rfl⟩ : ∃ i, k = i + 1 := ⟨k - 1, by omega⟩
    rw [slice_from_end _ (by omega)] at same
    exact apart (longer_block (i := y.toNat) simple (by omega) (same ▸ split.symm.trans (List.take_append_drop _ _).symm))
  obtain ⟨v, first⟩ : ∃ v, identity k ++ e = 1 :: v := by
    obtain ⟨v, same⟩ := identity_split (i := 0) low; exact ⟨v ++ e, by rw [same]; rfl⟩
  have others : Spec.ring_after (slice (f ++ [y]) none (some (-1))) 1 = some v := by
    have mem : 1 ∈ f := by have := (now.perm.mem (x := 1)).2 (by omega); grind
    simp [slice_to_end, ring_after_eq mem, after_turned (List.nodup_append.1 now.perm.nodup).1 (first ▸ turned)]
  have own : Spec.ring_after (f ++ [y]) k = some (b ++ a) := by rw [split, ring_after_eq (by simp), after_middle simple]
  have index : tuple_index_2 (f ++ [y]) k = some (a.length : Int) := by rw [split, index_of_mem (by simp), idxOf_middle simple]
  have size := block_size first low high free
  generalize b ++ a = d at own larger
  simp [Spec.linf_rank, is_kept_eq now.perm, now.kept.2, now.perm.length, no_entry, others, -List.length_append,
    size, own, larger, index, places_left_eq ring odd high, entry_rank_eq ring odd, descent_pushes_eq high, ring.item]

theorem filter_block {l : Word} (inside : ∀ x ∈ l, x ∈ identity k) : l.filter ((k : Int) < ·) = [] :=
  List.filter_eq_nil_iff.2 fun x mem => by have := mem_identity.1 (inside x mem); simp; omega

theorem Ring.filter {l : Word} (ring : Ring n k u) (inside : ∀ x ∈ l, x ∈ u) : l.filter ((k : Int) < ·) = l :=
  List.filter_eq_self.2 fun x mem => by simpa using ((ring.mem x).1 (inside x mem)).1

/-- The ring starts with k + 1 only in the ascent that ends the cycle. -/
theorem rank_ascent (now : At n p (ascent k u r)) (ring : Ring n k u) (low : 1 ≤ k) (high : k < n) (own : Own n k u r)
    (start : u.head? = some (k + 1 : Int) → k + 1 = n ∧ r + 1 < k) :
    Spec.linf_rank (ascent k u r) = some (entry n k u + descent n k (places k u) + (n - 1) * (places k u - 1) + r) := by
  have size := ring.length
  obtain ⟨j, rfl⟩ : ∃ j, k = j + 1 := ⟨k - 1, by omega⟩
  by_cases le : r ≤ j
  · obtain ⟨f, z, rfl, count⟩ := split_last (n := n - j - 2) u (by omega)
    obtain ⟨i, sum⟩ : ∃ i, i + r = j := ⟨j - r, by omega⟩
    obtain ⟨a, split⟩ : ∃ a, identity j = identity i ++ a :=
      if lt : i < j then have ⟨_, e⟩ := identity_split lt; ⟨_, e⟩ else ⟨[], by simp [show i = j by omega]⟩
    have whole : identity (j + 1) = identity i ++ (a ++ [(j + 1 : Int)]) := by simp [identity_succ, split]
    obtain rfl : a.length = r := by have := congrArg List.length split; simp at this; omega
    rw [ascent_split whole (by omega)] at now ⊢
    refine rank_block (e := f) (b := f ++ identity i ++ [z]) now ring low ((ring.mem z).1 (by simp)).1
      ⟨_, identity i, rfl, by simp [whole]⟩ ?_ (by simp) ?_ ?_
    · cases f <;> simp at start count ⊢; omega
    · cases f <;> cases i <;> simp [identity, List.range_succ_eq_map] at start count ⊢ <;> omega
    · simp only [List.filter_append]
      rw [ring.filter (l := f) (by grind), ring.filter (l := [z]) (by simp), filter_block (by simp +contextual [whole]),
        filter_block (by simp +contextual [whole])]; simp
  · have ⟨room, free⟩ := own
    have free := free (by omega)
    obtain ⟨f, g, rfl, front, back⟩ := exists_append (u := u) (i := n - r - 1) (by omega)
    rw [ascent_whole (by omega)] at now ⊢
    obtain ⟨f, y, rfl, count⟩ := split_last (n := n - r - 2) f (by omega)
    rw [← List.append_assoc] at now ⊢
    rw [show r = (g ++ identity j).length by rw [List.length_append, length_identity]; omega]
    refine rank_block (e := f ++ g) (b := f ++ [y]) now ring low ((ring.mem y).1 (by simp)).1
      ⟨g, identity (j + 1) ++ f, by simp, by simp⟩ ?_ (by simp [identity_succ]) ?_ ?_
    · cases f <;> cases g <;> simp at free count ⊢ <;> omega
    · cases f <;> simp at free ⊢ <;> omega
    · rw [← List.append_assoc, List.filter_append, ring.filter fun _ h => h, filter_block (by simp; omega), List.append_nil]

end Proofs.LinfRank
