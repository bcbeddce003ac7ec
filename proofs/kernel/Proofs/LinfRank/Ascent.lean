import Proofs.LinfRank.Steps

/-! The ascent of a block: n - 1 words at each place. -/
namespace Proofs.LinfRank
variable {n k i r s : Nat} {e f g h m u : Word} {p z : Int}

def turn (w : Word) (i : Nat) : Word := w.drop i ++ w.take i

theorem turn_append (size : i = f.length) : turn (f ++ g) i = g ++ f := by simp [turn, size]

/-- The word of the ascent that has the ring `u`, and k at the place `r`, counted from 0. -/
def ascent (k : Nat) (u : Word) (r : Nat) : Word :=
  let w := identity k ++ u
  if r + 1 < k then turn (w.take (w.length - 1)) (k - 1 - r) ++ w.drop (w.length - 1) else turn w (w.length - (r + 1 - k))

theorem ascent_whole (size : r + 1 = k + g.length) : ascent k (f ++ g) r = g ++ identity k ++ f := by
  simp only [ascent]
  rw [if_neg (by omega), ← List.append_assoc, turn_append (by simp; omega), List.append_assoc]

theorem ascent_split (split : identity k = identity i ++ e) (size : i + r + 1 = k) :
    ascent k (f ++ [z]) r = e ++ f ++ identity i ++ [z] := by
  by_cases zero : i = 0
  · subst zero
    simpa [split, show identity 0 = [] from rfl] using ascent_whole (k := k) (r := r) (f := f ++ [z]) (g := []) (by simp; omega)
  simp only [ascent]
  rw [if_pos (by omega), ← List.append_assoc, List.take_left' (by simp), List.drop_left' (by simp), split,
    List.append_assoc (identity i), turn_append (by simp; omega)]

/-- The ascent reaches this word while it is the block's own: the block is not yet next to k + 1. -/
def Own (n k : Nat) (u : Word) (r : Nat) : Prop :=
  r + 2 ≤ n ∧ (k ≤ r → u.head? ≠ some (k + 1 : Int) ∧ (u[1]? = some (k + 1 : Int) → r + 3 ≤ n))

theorem exists_append (le : i ≤ u.length) : ∃ f g, u = f ++ g ∧ f.length = i ∧ i + g.length = u.length :=
  ⟨u.take i, u.drop i, by simp, by simp; omega, by simp; omega⟩

section
variable (low : 1 ≤ k) (high : k < n)
include low high

theorem At.rise (now : At n p (ascent k u r)) (ring : Ring n k u) (own : Own n k u (r + 1)) :
    At n (p + 1) (ascent k u (r + 1)) := by
  have size := ring.length
  by_cases lt : r + 1 < k
  · obtain ⟨f, z, rfl, -⟩ := split_last (n := n - k - 1) u (by omega)
    obtain ⟨i, sum⟩ : ∃ i, i + 1 + r + 1 = k := ⟨k - r - 2, by omega⟩
    obtain ⟨e, split⟩ := identity_split (i := i) (k := k) (by omega)
    have range := (ring.mem z).1 (by simp)
    rw [ascent_split (i := i + 1) (e := e) (by simp [split, identity_succ]) sum] at now
    rw [ascent_split split (by omega)]
    exact (now.link (by omega)).cast
  · have ⟨room, free⟩ := own
    have free := free (by omega)
    obtain ⟨f, g, rfl, front, back⟩ := exists_append (u := u) (i := n - r - 1) (by omega)
    obtain ⟨f, y, rfl, one⟩ := split_last (n := n - r - 2) f (by omega)
    obtain ⟨e, x, rfl, two⟩ := split_last (n := n - r - 3) f (by omega)
    rw [ascent_whole (by omega)] at now
    rw [List.append_assoc (e ++ [x]), ascent_whole (by rw [List.length_append, List.length_singleton]; omega)]
    have now : At n p (g ++ identity k ++ e ++ [x, y]) := now.cast
    refine (now.sink low ?_ ?_).cast <;> cases e <;> simp at free two ⊢ <;> omega

theorem At.rises (now : At n (p + s) (ascent k u s)) (ring : Ring n k u) (own : Own n k u r) (le : s ≤ r) :
    At n (p + r) (ascent k u r) := by
  induction le with
  | refl => exact now
  | step _ ih => exact ((ih (by unfold Own at *; grind)).rise low high ring own).cast rfl

theorem At.forward (now : At n p (ascent k (z :: g) (n - 2))) (ring : Ring n k (z :: g)) (free : z ≠ k + 1) :
    At n (p + 1) (ascent k (g ++ [z]) 0) := by
  obtain ⟨i, rfl⟩ : ∃ i, k = i + 1 := ⟨k - 1, by omega⟩
  have size := ring.length
  have range := (ring.mem z).1 (by simp)
  rw [← List.singleton_append, ascent_whole (by simp at size; omega)] at now
  rw [ascent_split identity_succ rfl]
  exact (now.link (by omega)).cast

/-- The block moves forward over the symbols of `f`, and has those of `g` still before k + 1. -/
theorem At.ascend (now : At n (p + s) (ascent k (f ++ g ++ (k + 1 : Int) :: h) s))
    (ring : Ring n k (f ++ g ++ (k + 1 : Int) :: h)) (own : Own n k (g ++ (k + 1 : Int) :: h ++ f) r)
    (early : s ≤ 1) (first : f = [] → s ≤ r) (last : g = [] → f = []) :
    At n (p + (n - 1) * f.length + r) (ascent k (g ++ (k + 1 : Int) :: h ++ f) r) := by
  have three := now.size.2
  induction f generalizing p s h with
  | nil => simpa using now.rises low high ring (by simpa using own) (first rfl)
  | cons z f ih =>
    have fresh : (k + 1 : Int) ∉ z :: f ++ g := fun m => (List.nodup_append.1 ring.nodup).2.2 _ m _ (by simp) rfl
    obtain ⟨y, e, more⟩ := List.exists_cons_of_ne_nil (l := f ++ g) fun e => nomatch last (List.append_eq_nil_iff.1 e).2
    have whole := now.rises (r := n - 2) low high ring
      ⟨by omega, fun _ => by simp only [List.cons_append, more] at fresh ⊢; simp at fresh ⊢; omega⟩ (by omega)
    have moved := At.forward (z := z) (g := f ++ g ++ (k + 1 : Int) :: h) low high whole ring (by grind)
    refine (ih (p := p + (n - 1)) (s := 0) (h := h ++ [z]) (moved.cast) (ring.perm (by grind)) (by simpa using own)
      (by omega) (by omega) (by grind)).cast (by simp) (by simp only [List.length_cons]; grind)

end

end Proofs.LinfRank
