import Spec.LinfRank
import Proofs.LinfRank.Ascent
import Proofs.LinfRank.Sums
import Proofs.Meaning.LinfSnakes

/-! What the functions of spec/linf_rank.py that rank and unrank call return. -/
namespace Proofs.LinfRank
open Py Linf
variable {n k c r : Nat} {a b f g u v w : Word} {i s : Int}

theorem turn_left_nat : Spec.turn_left w c = some (turn w c) := by simp [Spec.turn_left, slice_from, slice_to, turn]

theorem turn_left_neg (e : i = -c) : Spec.turn_left w i = some (turn w (w.length - c)) := by
  by_cases zero : c = 0
  · simp [Spec.turn_left, slice_from, slice_to, turn, e, zero]
  · simp (disch := omega) [Spec.turn_left, slice_from_end, slice_to_end, turn, e]

def after (w : Word) (s : Int) : Word := (turn w (w.idxOf s)).tail

theorem ring_after_eq (mem : s ∈ w) : Spec.ring_after w s = some (after w s) := by
  simp [Spec.ring_after, index_of_mem mem, turn_left_nat, slice_from, after]

theorem after_middle (simple : (a ++ s :: b).Nodup) : after (a ++ s :: b) s = b ++ a := by
  rw [after, turn_append (idxOf_middle simple)]; rfl

theorem after_turned (simple : w.Nodup) (turned : Turned w (s :: v)) : after w s = v := by
  obtain ⟨p, _ | ⟨x, q⟩, rfl, e⟩ := turned
  · cases e; simpa using after_middle (a := []) (by simpa using simple)
  · cases e; exact after_middle simple

theorem Ring.next (ring : Ring n k u) (high : k < n) :
    Ring n k ((k + 1 : Int) :: after u (k + 1)) ∧ Ring n (k + 1) (after u (k + 1)) := by
  obtain ⟨a, b, rfl⟩ := List.append_of_mem ((ring.mem (k + 1)).2 (by omega))
  rw [after_middle ring.nodup]
  have first : Ring n k ((k + 1 : Int) :: (b ++ a)) := ring.perm (List.perm_append_comm (l₂ := a) (l₁ := _ :: b))
  generalize b ++ a = v at first
  have ⟨new, simple⟩ := List.nodup_cons.1 first.nodup
  exact ⟨first, by have := first.length; simp at this; omega, simple, fun x => by have := first.mem x; grind⟩

def places (k : Nat) (u : Word) : Nat := u.length - u.idxOf (barrier k)

theorem places_middle (ring : Ring n k (a ++ barrier k :: b)) : places k (a ++ barrier k :: b) = b.length + 1 := by
  rw [places, idxOf_middle ring.nodup]; simp

theorem Ring.barrier (ring : Ring n k u) (odd : n % 2 = 1) (high : k < n) : barrier k ∈ u :=
  (ring.mem _).2 (by unfold LinfRank.barrier; omega)

theorem places_left_eq (ring : Ring n k u) (odd : n % 2 = 1) (high : k < n) :
    Spec.places_left k u = some (places k u : Int) := by
  have index := index_of_mem (ring.barrier odd high)
  have := List.idxOf_le_length (l := u) (a := barrier k)
  simp [Spec.places_left, places, barrier] at *
  simp [index]; omega

def descents (n k : Nat) : List Int := (List.range (n - k + 1)).map (descent n k)

theorem descent_pushes_eq (high : k < n) : Spec.descent_pushes n k = some (descents n k) := by
  have low : (n - k + 1 - k % 2 : Int) = (n - k + 1 - k % 2 : Nat) := by omega
  have divide : div (bound n) (bound (n - k + 1 - k % 2)) = some (weight n k : Int) :=
    div_pos _ _ (by have := bound_pos (n - k + 1 - k % 2); omega)
  have whole (m : Nat) : Spec.linf_bound m = some (bound m : Int) := linf_bound_eq m
  have count : (n - k + 1 : Int).toNat = n - k + 1 := by omega
  have odd : (k : Int) % 2 = 1 ↔ k % 2 = 1 := by omega
  simp [Spec.descent_pushes, low, whole, divide, upFrom, count, odd, descents, descent, triangle,
    apply_ite (Nat.cast : Nat → Int)]

theorem item_descents (le : c + k ≤ n) : (descents n k)[c]? = some (descent n k c) := by
  simp [descents, show c < n - k + 1 by omega]

theorem Ring.item (ring : Ring n k u) : (descents n k)[places k u]? = some (descent n k (places k u)) :=
  item_descents (by have := ring.length; unfold places; omega)

/-- The position of the entry that has the ring `u`. -/
def entry (n k : Nat) (u : Word) : Int :=
  if k < n then
    entry n (k + 1) (after u (k + 1)) + 1 + descent n k (places k ((k + 1 : Int) :: after u (k + 1))) - descent n k (places k u)
  else 0

theorem entry_top : entry n n u = 0 := by rw [entry, if_neg (by omega)]

theorem entry_rank_eq (ring : Ring n k u) (odd : n % 2 = 1) : Spec.entry_rank n k u = some (entry n k u) := by
  have size := ring.length
  suffices Returns (Spec.entry_rank n k u) (· = entry n k u) from have ⟨_, e, same⟩ := this; same ▸ e
  simp only [Spec.entry_rank, range_2_eq, upFrom, Option.bind_eq_bind, Option.bind_some]
  refine Returns.bind (loop_range (fun j s => Ring n (k + j) s.2 ∧ s.1 + entry n (k + j) s.2 = entry n k u) _ _ _ _
    ⟨ring, by simp⟩ fun j lt (p, v) ⟨ring, sum⟩ => ?_) fun s ⟨_, sum⟩ => ?_
  · have high : k + j < n := by omega
    rw [← Int.natCast_add, ← Nat.add_assoc]
    generalize k + j = m at *
    have ⟨first, outer⟩ := ring.next high
    rw [entry, if_pos high] at sum
    simp [descent_pushes_eq high, ring_after_eq ((ring.mem (m + 1)).2 (by omega)), places_left_eq ring odd high,
      places_left_eq first odd high, ring.item, first.item, outer] at sum ⊢
    omega
  · rw [show k + (n - k : Int).toNat = n by omega, entry_top] at sum
    simpa using sum

theorem ascent_word_eq (size : f.length + g.length + k = n) (low : 1 ≤ k) (room : r + 2 ≤ n) :
    Spec.ascent_word n k (f ++ g) ((n - 1) * f.length + r) = some (ascent k (g ++ f) r) := by
  have ⟨whole, rest⟩ := (Int.ediv_emod_unique (a := (n - 1) * f.length + r) (b := n - 1) (q := f.length) (r := r) (by omega)).2
    (by omega)
  simp only [Spec.ascent_word, div_pos _ (n - 1) (by omega), mod_pos _ (n - 1) (by omega), whole, rest, identity_eq,
    Option.bind_eq_bind, Option.bind_some, turn_left_nat, turn_append rfl, plus_list, Int.toNat_natCast, ascent]
  generalize identity k ++ (g ++ f) = w
  by_cases lt : r + 1 < k
  · rw [show (k - 1 - r : Int) = (k - 1 - r : Nat) by omega]
    simp [turn_left_nat, slice_to_end, slice_from_end, lt, show 0 < k - 1 - r by omega]
  · simp [turn_left_neg (i := k - 1 - r) (c := r + 1 - k) (by omega), lt]; omega

end Proofs.LinfRank
