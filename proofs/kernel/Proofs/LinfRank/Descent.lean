import Proofs.LinfRank.Ascent
import Proofs.LinfRank.Sums

/-! The snake takes as many pushes as the closed sums say, by induction on the size of the block. -/
namespace Proofs.LinfRank
variable {n k r : Nat} {a b f g m v : Word} {p z : Int}

/-- From any entry of the block of k, the snake comes in time to the next entry, or else to the ascent. -/
structure Timed (n k : Nat) : Prop where
  move {p z : Int} {a b : Word} : At n p (a ++ barrier k :: b ++ [z] ++ identity k) →
    At n (p + descent n k (b.length + 1 + 1) - descent n k (b.length + 1)) (z :: a ++ barrier k :: b ++ identity k)
  stop {p : Int} {a : Word} : At n p (a ++ [barrier k] ++ identity k) →
    At n (p + descent n k 1 + (1 - k % 2 : Nat)) (ascent k (a ++ [barrier k]) (1 - k % 2))

theorem Timed.moves (T : Timed n k) (now : At n p (a ++ barrier k :: (b ++ m) ++ identity k)) :
    At n (p + descent n k ((b ++ m).length + 1) - descent n k (b.length + 1)) (m ++ a ++ barrier k :: b ++ identity k) := by
  induction m generalizing b with
  | nil => exact now.cast (by simp) (by simp)
  | cons z m ih =>
    have before := ih (b := b ++ [z]) now.cast
    exact (T.move (a := m ++ a) (b := b) (z := z) (before.cast (by simp) rfl)).cast (by simp) (by simp)

theorem Timed.ascends (T : Timed n k) (low : 1 ≤ k) (high : k < n)
    (now : At n p (a ++ barrier k :: (f ++ g) ++ identity k)) (start : (a ++ [barrier k]).head? = some (k + 1 : Int))
    (own : Own n k (g ++ a ++ barrier k :: f) r) (first : f = [] → 1 - k % 2 ≤ r) (last : g = [] → f = []) :
    At n (p + descent n k ((f ++ g).length + 1) + (n - 1) * f.length + r) (ascent k (g ++ a ++ barrier k :: f) r) := by
  obtain ⟨h, split⟩ := List.head?_eq_some_iff.1 start
  have bottom := T.moves (b := []) now
  have ring := bottom.ring
  have stop := T.stop bottom
  have same : g ++ a ++ barrier k :: f = g ++ (k + 1 : Int) :: h ++ f := by simp [← split]
  rw [List.append_assoc _ a, split] at ring stop
  rw [same] at own ⊢
  exact (stop.ascend low high ring own (by omega) first last).cast rfl (by simp)

/-- The places of the first entry of a block, given those of the next larger block. -/
theorem first_places (ring : Ring n (k + 1) (a ++ barrier (k + 1) :: b)) :
    ∃ f m, (k + 1 : Int) :: (a ++ barrier (k + 1) :: b) = f ++ barrier k :: m ∧
      (k % 2 = 1 ∧ m.length = b.length ∨ k % 2 = 0 ∧ k + m.length + 1 = n) := by
  by_cases odd : k % 2 = 1
  · exact ⟨(k + 1 : Int) :: a, b, by simp [barrier]; omega, .inl ⟨odd, rfl⟩⟩
  · exact ⟨[], a ++ barrier (k + 1) :: b, by simp [barrier]; omega, .inr (by have := ring.length; omega)⟩

theorem head_of (same : z :: v = a ++ barrier k :: m) : (a ++ [barrier k]).head? = some z := by
  cases a <;> simp_all

/-- The last word of a place: the smaller block is back but for one symbol, which k + 1 has passed. -/
theorem Timed.finish (T : Timed n k) (low : 1 ≤ k) (now : At n p (a ++ barrier (k + 1) :: b ++ identity (k + 1)))
    (split : a ++ barrier (k + 1) :: b = v ++ [z]) (room : k % 2 = 1 → b ≠ []) :
    At n (p + descent n (k + 1) (b.length + 1) - descent n (k + 1) b.length - 1) (v ++ identity k ++ [z, (k + 1 : Int)]) := by
  have odd := now.size.1
  have size : v.length + 1 + (k + 1) = n := by simpa [split] using now.ring.length
  have range := (now.ring.mem z).1 (by simp [split])
  obtain ⟨f, m, same, places⟩ := first_places now.ring
  have sum := descent_succ odd low (by omega) places
  obtain ⟨m, y, rfl, -⟩ := split_last (n := m.length - 1) m (by have := List.length_pos_iff (l := b); grind)
  obtain ⟨front, rfl⟩ : (k + 1 : Int) :: v = f ++ barrier k :: m ∧ z = y := by
    simpa using List.append_inj' (s₁ := (k + 1 : Int) :: v) (t₁ := [z]) (s₂ := f ++ barrier k :: m) (t₂ := [y])
      (by simpa [split] using same) rfl
  have ring : [z] ++ f ++ barrier k :: m = [z, (k + 1 : Int)] ++ v := by simp [← front]
  have last := T.ascends (r := n - 3) low (by omega) (same ▸ now.enter low) (head_of same)
    (ring ▸ ⟨by omega, fun _ => by simp; omega⟩) (by omega) (by simp)
  rw [ring, ascent_whole (by omega)] at last
  refine last.cast rfl ?_
  simp only [List.length_append, List.length_singleton, Int.natCast_add, Int.mul_add] at sum ⊢; omega

theorem not_barrier (now : At n p (a ++ barrier k :: b ++ [z] ++ identity k)) : z ≠ barrier k := fun e =>
  (List.nodup_append.1 now.ring.nodup).2.2 (barrier k) (by simp) z (by simp) e.symm

theorem timed_one : Timed n 1 where
  move {p z a b} now := by
    have g : At n p (a ++ barrier 1 :: b ++ identity 0 ++ [z, ((0 : Nat) + 1 : Int)]) := now.cast (by simp [identity])
    exact (g.pass (not_barrier now)).cast (by simp) (by simp only [descent_one now.size.1]; omega)
  stop {p a} now := by
    have g : At n p (a ++ [((1 : Nat) + 2 : Int), (1 : Nat)]) := now.cast (by simp [identity, barrier])
    rw [ascent_split (i := 0) identity_succ rfl, descent_one now.size.1]
    exact (g.barred rfl).cast (by simp [identity, barrier])

theorem Timed.succ (T : Timed n k) (low : 1 ≤ k) : Timed n (k + 1) where
  move {p z a b} now := by
    have last := T.finish (p := p) (a := a) (b := b ++ [z]) (v := a ++ barrier (k + 1) :: b) (z := z) low now.cast (by simp) (by simp)
    exact (last.pass (not_barrier now)).cast (by simp) (by simp)
  stop {p a} now := by
    by_cases odd : k % 2 = 1
    · obtain ⟨i, rfl⟩ : ∃ i, k = i + 1 := ⟨k - 1, by omega⟩
      have sum := descent_succ (k := i + 1) (c := 0) now.size.1 low (by have := now.ring.length; omega) (.inl ⟨odd, rfl⟩)
      rw [show barrier (i + 1 + 1) = barrier (i + 1) by unfold barrier; omega] at now ⊢
      have stop := T.stop (a := ((i + 1 : Nat) + 1 : Int) :: a) (now.enter low)
      rw [ascent_split identity_succ (by omega)] at stop
      rw [ascent_split (i := i) (e := [(i + 1 : Int), i + 1 + 1]) (by simp [identity_succ]) (by omega)]
      exact stop.cast (by simp) (by simp at sum; omega)
    · have last := T.finish (b := []) low now rfl (by omega)
      rw [ascent_split identity_succ (by omega)]
      rw [show barrier (k + 1) = (k + 1 : Nat) + 2 by unfold barrier; omega] at last ⊢
      exact (At.barred (k := k + 1) last (by omega)).cast (by simp) (by simp; omega)

theorem timed (low : 1 ≤ k) : Timed n k := by
  induction low with
  | refl => exact timed_one
  | step low T => exact T.succ low

end Proofs.LinfRank
