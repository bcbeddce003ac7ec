import Proofs.Bounds.Mixed

/-! For even n, only t_n changes the bottom symbol, and it changes the parity. What a snake loses by that. -/
namespace Proofs.Bounds
variable {l w : Word} {C f : Word → Bool} {x y : Int} {n : Nat} {words : List Word}

/-- The class [x, y] has a codeword of the parity `p`. -/
def ClassHolds (l : Word) (f C : Word → Bool) (x y : Int) (p : Bool) : Prop :=
  ∃ a, (a ++ [x] ++ [y]).Perm l ∧ C (a ++ [x] ++ [y]) ∧ f (a ++ [x] ++ [y]) = p

/-- If each parity is absent from some class, then each copy of S_4 at the bottom that meets both loses a word. -/
theorem Code.lacking (k : Nat) (code : Code l f C) (size : l.length = k + 4) (xs ys : Bool → Int)
    (lacks : ∀ p, ys p ∈ l ∧ xs p ∈ l.erase (ys p) ∧ ¬ ClassHolds l f C (xs p) (ys p) p) : factorial k ≤ loss l C := by
  induction k generalizing l f C with
  | zero =>
    refine Nat.pos_of_ne_zero fun none => ?_
    obtain ⟨p, pure⟩ := not_both fun both => by have := code.mixed both; omega
    have ⟨hy, hx, absent⟩ := lacks p
    obtain ⟨a, perm, e⟩ := code.class_parity (by omega) hy hx p
    exact absent ⟨a, perm, (code.full (by omega) pure none perm).2 e, e⟩
  | succ k ih =>
    let kept := [xs true, ys true, xs false, ys false]
    have few : (l.filter (· ∈ kept)).length ≤ 4 := length_le_of_subset (m := kept) (code.simple.filter _) (by simp)
    have split := List.filter_append_perm (· ∈ kept) l
    have many : k + 1 ≤ (l.filter fun b => !decide (b ∈ kept)).length := by
      have := split.length_eq; rw [List.length_append] at this; omega
    rw [code.loss_eq top (by omega), total, ← (split.map _).sum_nat, List.map_append, List.sum_append, factorial_succ,
      Nat.mul_comm]
    refine Nat.le_add_left_of_le (Nat.le_trans (Nat.mul_le_mul_right _ many) (mul_le_total fun b hb => ?_))
    have ⟨mem, free⟩ := List.mem_filter.1 hb
    refine ih (code.part top mem) (by rw [List.length_erase_of_mem mem]; omega) fun p => ?_
    have ⟨hy, hx, absent⟩ := lacks p
    have ne : xs p ≠ b ∧ ys p ≠ b := by cases p <;> simp [kept] at free <;> omega
    exact ⟨(List.mem_erase_of_ne ne.2).2 hy, by rw [List.erase_comm]; exact (List.mem_erase_of_ne ne.1).2 hx,
      fun ⟨a, perm, h⟩ => absent ⟨b :: a, top.perm_iff.2 ⟨mem, perm⟩, h⟩⟩

/-- If every symbol is in a class with both parities, each of those loses n - 4, and serves two symbols at most. -/
theorem Code.covered (code : Code l f C) (four : 4 ≤ l.length)
    (cover : ∀ z ∈ l, ∃ x y, (z = x ∨ z = y) ∧ ∀ p, ClassHolds l f C x y p) : l.length * (l.length - 4) ≤ 2 * loss l C := by
  let lost (y x : Int) := if x = y then 0 else loss ((l.erase y).erase x) fun a => C (a ++ [x] ++ [y])
  have sum : loss l C = total l fun y => total l (lost y) := by
    refine (code.loss_eq bottom (by omega)).trans (total_congr fun y hy => ?_)
    rw [(code.part bottom hy).loss_eq bottom (by rw [List.length_erase_of_mem hy]; omega), total_erase hy,
      show lost y y = 0 from if_pos rfl, Nat.zero_add]
    exact total_congr fun x hx => (if_neg (code.simple.mem_erase_iff.1 hx).1).symm
  have twice : 2 * loss l C = total l fun z => total l (lost z) + total l (lost · z) := by
    rw [total_add, ← total_comm lost, ← sum]; omega
  refine twice ▸ mul_le_total fun z hz => ?_
  obtain ⟨x, y, which, both⟩ := cover z hz
  obtain ⟨_, perm, _⟩ := both true
  have ⟨hy, hx, _⟩ := class_perm.1 perm
  have ⟨ne, mem⟩ := code.simple.mem_erase_iff.1 hx
  have heavy := ((code.part bottom hy).part bottom hx).mixed fun p =>
    have ⟨a, perm, h⟩ := both p
    ⟨a, (class_perm.1 perm).2.2, h⟩
  rw [List.length_erase_of_mem hx, List.length_erase_of_mem hy, ← show lost y x = _ from if_neg ne] at heavy
  have := le_total (g := lost y) mem
  have := le_total (g := (lost · x)) hy
  rcases which with rfl | rfl <;> omega

theorem keeps_bottom {i : Nat} (perm : IsPerm n w) (range : 1 ≤ i ∧ i < n) : (t i w).getLast? = w.getLast? := by
  obtain ⟨a, y, rfl, size⟩ := split_last (n := n - 1) w (by rw [perm.length]; omega)
  simp [t_suffix range.1 (show i ≤ a.length by omega)]

/-- A symbol that is at the bottom at some times, and not at others, comes there by t_n. -/
theorem enters {v : Word} (gray : IsGrayCode n words) (hv : v ∈ words) (hw : w ∈ words) (away : v.getLast? ≠ some y)
    (there : w.getLast? = some y) : ∃ a x, a ++ [y] ++ [x] ∈ words ∧ x :: a ++ [y] ∈ words := by
  refine Classical.not_not.1 fun never => ?_
  have ⟨ne, perms, simple, pushes⟩ := gray
  refine (cycle_steps ne simple).closed (·.getLast? ≠ some y) (fun u hu _ next step away there => ?_) hv away w hw there
  obtain ⟨i, range, rfl : _ = t i u⟩ := pushes _ step
  by_cases low : i < n
  · exact away (keeps_bottom (perms u hu) ⟨by omega, low⟩ ▸ there)
  obtain ⟨a, z, x, rfl⟩ := split_two (perms u hu) (by simp; omega)
  have size := (perms _ hu).length
  rw [t_append _ _ _ (by simp at size ⊢; omega), List.append_nil, ← List.cons_append] at next there
  obtain rfl : z = y := Option.some.inj (List.getLast?_concat.symm.trans there)
  exact never ⟨a, x, hu, next⟩

theorem factorial_large (k : Nat) (four : 4 ≤ k) : (k + 4) * k ≤ 2 * factorial k := by
  obtain ⟨j, rfl⟩ : ∃ j, k = j + 4 := ⟨k - 4, by omega⟩
  have : 2 * (j + 3) ≤ factorial (j + 2) * (j + 3) :=
    Nat.mul_le_mul_right _ (by have := two_half (n := j + 2) (by omega); have := half_pos (n := j + 2) (by omega); omega)
  rw [factorial_succ, factorial_succ (n := j + 2), ← Nat.mul_assoc]
  exact Nat.mul_le_mul_right _ (by grind)

/-- Some symbol other than `y`. -/
theorem other_symbol (two : 2 ≤ n) (hy : y ∈ identity n) : ∃ x ∈ identity n, x ∈ (identity n).erase y ∧ y ∈ (identity n).erase x := by
  simp only [nodup_identity.mem_erase_iff, mem_identity] at hy ⊢
  exact ⟨if y = 1 then 2 else 1, by omega⟩

theorem even_cells (even : n % 2 = 0) (eight : 8 ≤ n) (snake : IsSnake n words) :
    2 * words.length + n * (n - 4) ≤ 2 * half n := by
  have ⟨gray, apart⟩ := isSnake_iff.1 snake
  have perms := gray.2.1
  have code := code_of (n := n) apart
  have := length_add_loss (by omega) perms gray.2.2.1 apart
  suffices n * (n - 4) ≤ 2 * loss (identity n) (· ∈ words) by omega
  by_cases all : ∃ p, ∀ y ∈ identity n, ∀ x ∈ (identity n).erase y, ClassHolds (identity n) isOdd (· ∈ words) x y p
  · -- Every class has the parity p. Of the two ends of a push t_n, one has the other parity.
    obtain ⟨p, all⟩ := all
    have mixed {a x y} (mem : a ++ [x] ++ [y] ∈ words) (ne : isOdd (a ++ [x] ++ [y]) ≠ p) (q) :
        ClassHolds (identity n) isOdd (· ∈ words) x y q := by
      have ⟨hy, hx, _⟩ := class_perm.1 (perms _ mem)
      by_cases e : q = p
      · exact e ▸ all y hy x hx
      · exact ⟨a, perms _ mem, decide_eq_true mem, (Bool.eq_not_of_ne ne).trans (Bool.eq_not_of_ne e).symm⟩
    refine length_identity (n := n) ▸ code.covered (by simp; omega) (fun y hy => ?_) |> fun h => by simpa using h
    obtain ⟨z, hz, one, two⟩ := other_symbol (by omega) hy
    obtain ⟨_, _, there, _⟩ := all y hy z one
    obtain ⟨_, _, away, _⟩ := all z hz y two
    obtain ⟨a, x, before, after⟩ := enters (y := y) gray (of_decide_eq_true away) (of_decide_eq_true there)
      (by simpa using (nodup_identity.mem_erase_iff.1 one).1) List.getLast?_concat
    by_cases e : isOdd (a ++ [y] ++ [x]) = p
    · have size := (perms _ before).length
      have flips := parity_t (i := n) (perms _ before).nodup (by omega) (by omega)
      rw [t_append _ _ _ (by simp at size ⊢; omega), List.append_nil, ← List.cons_append] at flips
      obtain ⟨r, z, last, _⟩ := split_last (x :: a) rfl
      rw [last] at after flips
      exact ⟨z, y, .inr rfl, mixed after (by rw [isOdd_ne (v := a ++ [y] ++ [x]) (by omega), e]; exact (Bool.not_eq_self p).1)⟩
    · exact ⟨y, x, .inl rfl, mixed before e⟩
  · simp only [not_exists, Classical.not_forall] at all
    obtain ⟨y, hy, x, hx, odd⟩ := all true
    obtain ⟨y', hy', x', hx', even⟩ := all false
    have := code.lacking (n - 4) (by simp; omega) (cond · x x') (cond · y y') fun
      | true => ⟨hy, hx, odd⟩
      | false => ⟨hy', hx', even⟩
    have := factorial_large (n - 4) (by omega)
    rw [show n - 4 + 4 = n by omega] at this; omega

/-- For even n a snake has an even push, or else it keeps its bottom symbol. -/
theorem even_cells_mixed (even : n % 2 = 0) (snake : IsSnake n words) : words.length + (n - 2) ≤ half n := by
  refine (odd_or_short snake).elim (fun odd => ?_) id
  have ⟨gray, apart⟩ := isSnake_iff.1 snake
  have perms := gray.2.1
  have two := gray.two_le
  have most := length_add_loss two perms gray.2.2.1 apart
  by_cases small : n = 2
  · omega
  obtain ⟨w, hw⟩ := List.exists_mem_of_ne_nil _ gray.1
  obtain ⟨a, x, y, rfl⟩ := split_two (perms w hw) (by simpa)
  have hy := (class_perm.1 (perms _ hw)).1
  have same : ∀ v ∈ words, v.getLast? = some y := (gray.cycle odd).closed _
    (fun u hu _ _ ⟨i, _, e⟩ h => by rw [e, keeps_bottom (perms u hu) (by omega), h]) hw List.getLast?_concat
  rw [(code_of apart).loss_eq bottom (by simp; omega), total_erase hy] at most
  have := mul_le_total (l := (identity n).erase y) (c := 1)
    (g := fun b => loss ((identity n).erase b) fun u => u ++ [b] ∈ words) fun b hb => by
      have ⟨ne, mem⟩ := nodup_identity.mem_erase_iff.1 hb
      rw [loss, count, List.countP_eq_zero.2 fun u _ h => ne (by simpa using same _ (of_decide_eq_true h))]
      exact half_pos (by rw [List.length_erase_of_mem mem, length_identity]; omega)
  rw [List.length_erase_of_mem hy, length_identity] at this; omega

end Proofs.Bounds
