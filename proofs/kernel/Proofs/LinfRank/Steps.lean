import Proofs.Linf.Snake

/-! Single pushes of the snake for odd n, on words that hold a block 1, ..., k. -/
namespace Proofs.LinfRank
open Linf
variable {n k i : Nat} {a b e u v w : Word} {p q x y z : Int}

/-- For odd n, the rule leads from the identity to the word in so many pushes. -/
inductive At (n : Nat) : Int → Word → Prop
  | start : n % 2 = 1 → 3 ≤ n → At n 0 (identity n)
  | step {p : Int} {w : Word} : At n p w → At n (p + 1) (next n w)

theorem At.size (h : At n p w) : n % 2 = 1 ∧ 3 ≤ n := by induction h <;> omega

theorem At.cast (h : At n p w) (word : w = v := by simp) (time : p = q := by omega) : At n q v := word ▸ time ▸ h

theorem At.kept (h : At n p w) : IsPerm n w ∧ Kept n w := by
  have size := h.size
  obtain ⟨l, cycle, full⟩ := exists_cycle size.2 (by omega)
  refine full.kept w ?_
  induction h with
  | start => exact full.plain _ (plain_identity size.2)
  | step _ ih => obtain ⟨_, mem, rfl⟩ := cycle.next ih; exact mem

theorem At.perm (h : At n p w) : IsPerm n w := h.kept.1

/-- The symbols that are larger than those of the block. -/
structure Ring (n k : Nat) (u : Word) : Prop where
  length : u.length + k = n
  nodup : u.Nodup
  mem (x : Int) : x ∈ u ↔ k < x ∧ x ≤ n

theorem ring_of (h : IsPerm n w) (same : (u ++ identity k).Perm w) : Ring n k u := by
  have g := h.of_perm same
  have ⟨simple, _, apart⟩ := List.nodup_append.1 g.nodup
  refine ⟨by simpa using g.length, simple, fun x => ?_⟩
  have := g.mem (x := x); have := fun m => apart x m x
  simp only [List.mem_append, mem_identity] at *; grind

theorem At.ring (h : At n p (u ++ identity k)) : Ring n k u := ring_of h.perm (.refl _)

theorem Ring.perm (h : Ring n k u) (same : v.Perm u) : Ring n k v :=
  ⟨same.length_eq ▸ h.length, same.symm.nodup h.nodup, fun x => same.mem_iff.trans (h.mem x)⟩

/-! ### The block in a word -/

theorem idxOf_middle (simple : (a ++ x :: b).Nodup) : (a ++ x :: b).idxOf x = a.length := by
  have : x ∉ a := fun m => (List.nodup_append.1 simple).2.2 x m x (by simp) rfl
  simp [List.idxOf_append, this]

theorem split_unique (simple : (a ++ x :: b).Nodup) (same : a ++ x :: b = u ++ x :: v) : a = u ∧ b = v := by
  simpa using List.append_inj same (by rw [← idxOf_middle simple, ← idxOf_middle (same ▸ simple), same])

theorem identity_split (lt : i < k) : ∃ e, identity k = identity i ++ (i + 1 : Int) :: e := by
  induction lt with
  | refl => exact ⟨[], identity_succ⟩
  | @step k _ ih => obtain ⟨e, h⟩ := ih; exact ⟨e ++ [(k + 1 : Int)], by rw [identity_succ, h]; simp⟩

/-- If a longer block ends the word, then k + 1 follows k. -/
theorem longer_block (simple : (a ++ (k + 1 : Int) :: e).Nodup) (lt : k + 1 < i)
    (same : a ++ (k + 1 : Int) :: e = b ++ identity i) : e.head? = some (k + 1 + 1 : Int) := by
  obtain ⟨r, split⟩ := identity_split lt
  rw [(split_unique (u := b ++ identity k) (v := (k + 1 + 1 : Int) :: r) simple (by simp [same, split, identity_succ])).2]; rfl

/-! ### The rule -/

theorem run_iff : Run (a ++ [x, y]) ↔ x + 1 < y ∧ ∃ b, a ++ [x] = b ++ identity x.toNat := by
  simp only [Run, penult_two, last_two]
  simp only [show a ++ [x, y] = a ++ [x] ++ [y] by simp, List.append_cancel_right_eq]

theorem At.joined (h : At n p (a ++ [x, y])) :
    Joined n (a ++ [x, y]) ↔ (Run (a ++ [x, y]) ∨ Run (a ++ [y, x])) ∧ Kept n (a ++ [y, x]) := by
  have plain (w) : ¬ Twisted n w := fun t => by have := t.1; have := h.size; omega
  simp only [Joined, Link, plain, penult_two, last_two, flip_two]
  split <;> simp only [run_iff] <;> grind

theorem At.stay (h : At n p (a ++ [x, y])) (run : Run (a ++ [x, y]) ∨ Run (a ++ [y, x])) (kept : Kept n (a ++ [y, x])) :
    At n (p + 1) (x :: a ++ [y]) := by
  have size : a.length + 2 = n := by simpa using h.perm.length
  refine h.step.cast ?_
  rw [next, nextPush, if_pos (h.joined.2 ⟨run, kept⟩), t_append _ _ _ (by omega)]; rfl

theorem At.turn (h : At n p (a ++ [x, y])) (free : ¬ ((Run (a ++ [x, y]) ∨ Run (a ++ [y, x])) ∧ Kept n (a ++ [y, x]))) :
    At n (p + 1) (y :: a ++ [x]) := by
  refine h.step.cast ?_
  rw [next, nextPush, if_neg (mt h.joined.1 free)]
  simpa using t_last (a := a ++ [x]) (x := y) (by simpa using h.perm)

/-- From an entry to the first entry of the next smaller block. -/
theorem At.enter (h : At n p (v ++ identity (k + 1))) (low : 1 ≤ k) : At n (p + 1) ((k + 1 : Int) :: v ++ identity k) := by
  obtain ⟨i, rfl⟩ : ∃ i, k = i + 1 := ⟨k - 1, by omega⟩
  have g : At n p (v ++ identity i ++ [(i + 1 : Int), i + 1 + 1]) := h.cast (by simp [identity_succ])
  exact (g.turn (by simp only [run_iff]; omega)).cast (by simp [identity_succ])

/-- At a link, the last symbol of the block goes to the top. -/
theorem At.link (h : At n p (a ++ identity (i + 1) ++ [z])) (gap : i + 2 < z) :
    At n (p + 1) ((i + 1 : Int) :: a ++ identity i ++ [z]) := by
  have g : At n p (a ++ identity i ++ [(i + 1 : Int), z]) := h.cast (by simp [identity_succ])
  have run : Run (a ++ identity i ++ [(i + 1 : Int), z]) := run_iff.2 ⟨by omega, a, by simp [identity_succ]⟩
  exact (g.stay (.inl run) (plain_flip g.perm g.kept.2 run fun t => by have := t.1; have := h.size; omega).2.1).cast

/-- The odd symbol that bars the way of the block of k. -/
def barrier (k : Nat) : Int := k + 1 + k % 2

/-- The last symbol of the block has passed `z`, and stays behind it. -/
theorem At.pass (h : At n p (a ++ identity i ++ [z, (i + 1 : Int)])) (free : z ≠ barrier (i + 1)) :
    At n (p + 1) (z :: a ++ identity (i + 1)) := by
  have size := h.size
  have ring : Ring n (i + 1) (a ++ [z]) := ring_of h.perm (by rw [identity_succ]; grind)
  have range := (ring.mem z).1 (by simp)
  unfold barrier at free
  have gap : z ≠ i + 1 + 1 := by
    rintro rfl
    exact (h.kept.2.1 (i + 1) (by omega) (by omega) (by omega)).asymm (cyc_last h.perm (i + 1 + 2))
  refine (h.stay (.inr (run_iff.2 ⟨by omega, a, by simp [identity_succ]⟩))
    ⟨fun s l high e => cyc_flip h.perm (h.kept.2.1 s l high e), fun _ => by omega⟩).cast (by simp [identity_succ])

/-- The last symbol of an odd block has passed its barrier, and goes on to the top. -/
theorem At.barred (h : At n p (a ++ [(k + 2 : Int), k])) (odd : k % 2 = 1) : At n (p + 1) ((k : Int) :: a ++ [(k + 2 : Int)]) := by
  have size := h.size
  have range := (pos_two h.perm).1
  exact h.turn fun ⟨_, kept⟩ =>
    (kept.1 k (by omega) (by omega) (by omega)).turn.turn.asymm (cyc_last (perm_flip h.perm) (k + 1))

/-- With two symbols or more behind it, the block goes down by t_n, unless k + 1 is one of the first two. -/
theorem At.sink (h : At n p (a ++ identity k ++ e ++ [x, y])) (low : 1 ≤ k)
    (first : (e ++ [x]).head? ≠ some (k + 1 : Int)) (second : (e ++ [y]).head? ≠ some (k + 1 : Int)) :
    At n (p + 1) (y :: a ++ identity k ++ e ++ [x]) := by
  obtain ⟨i, rfl⟩ : ∃ i, k = i + 1 := ⟨k - 1, by omega⟩
  have no {x y : Int} (perm : IsPerm n (a ++ identity (i + 1) ++ e ++ [x, y]))
      (run : Run (a ++ identity (i + 1) ++ e ++ [x, y])) : (e ++ [x]).head? = some (i + 1 + 1 : Int) := by
    obtain ⟨-, b, same⟩ := run_iff.1 run
    have ring : Ring n (i + 1) (a ++ e ++ [x, y]) := ring_of perm (by grind)
    have range := (ring.mem x).1 (by simp)
    refine longer_block (a := a ++ identity i) (b := b) (i := x.toNat) (perm.nodup.sublist ?_) (by omega) ?_
    · simp [identity_succ]
    · simpa [identity_succ] using same
  exact (h.turn fun ⟨run, _⟩ => run.elim (first ∘ no h.perm) (second ∘ no (perm_flip h.perm))).cast

end Proofs.LinfRank
