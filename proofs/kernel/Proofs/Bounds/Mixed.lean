import Proofs.Bounds.Loss

/-! A code with both parities loses at least n - 2, by induction over the bottom symbols. -/
namespace Proofs.Bounds
variable {l w : Word} {C f : Word → Bool} {x y : Int} {p : Bool}

theorem swap_last (a : Word) (x y : Int) : Adjacent (a ++ [x] ++ [y]) (a ++ [y] ++ [x]) := ⟨a, x, y, [], by simp⟩

theorem split_two (perm : w.Perm l) (two : 2 ≤ l.length) : ∃ a x y, w = a ++ [x] ++ [y] := by
  obtain ⟨u, y, rfl, size⟩ := split_last (n := l.length - 2 + 1) w (by rw [perm.length_eq]; omega)
  obtain ⟨a, x, rfl, _⟩ := split_last u size
  exact ⟨a, x, y, rfl⟩

theorem class_perm {a : Word} :
    (a ++ [x] ++ [y]).Perm l ↔ y ∈ l ∧ x ∈ l.erase y ∧ a.Perm ((l.erase y).erase x) := by
  rw [bottom.perm_iff, bottom.perm_iff]

/-- From four symbols on, a class has words of both parities. -/
theorem Code.class_parity (code : Code l f C) (four : 4 ≤ l.length) (hy : y ∈ l) (hx : x ∈ l.erase y) (p : Bool) :
    ∃ a, (a ++ [x] ++ [y]).Perm l ∧ f (a ++ [x] ++ [y]) = p :=
  have ⟨a, perm, e⟩ := ((code.part bottom hy).part bottom hx).exists_parity
    (by rw [List.length_erase_of_mem hx, List.length_erase_of_mem hy]; omega) p
  ⟨a, class_perm.2 ⟨hy, hx, perm⟩, e⟩

/-- S_3 is a hexagon. -/
theorem Code.hexagon (code : Code l f C) (three : l.length = 3) (both : ∀ p, Holds l f C p) : 1 ≤ loss l C := by
  match l, three with
  | [a, b, c], _ =>
    have mem {w : Word} : w.Perm [a, b, c] ↔ w ∈ [[a, b, c], [a, c, b], [b, a, c], [b, c, a], [c, a, b], [c, b, a]] :=
      (mem_arrange (n := 3) rfl).symm
    have edge {v w} (hv) (near : Adjacent v w) := And.intro (code.flips (mem.2 hv) near) (code.apart (mem.2 hv) near)
    have e1 := edge (v := [a, b, c]) (by simp) (swap_last [a] b c)
    have e2 := edge (v := [a, c, b]) (w := [c, a, b]) (by simp) ⟨[], a, c, [b], rfl, rfl⟩
    have e3 := edge (v := [c, a, b]) (by simp) (swap_last [c] a b)
    have e4 := edge (v := [c, b, a]) (w := [b, c, a]) (by simp) ⟨[], c, b, [a], rfl, rfl⟩
    have e5 := edge (v := [b, c, a]) (by simp) (swap_last [b] c a)
    have e6 := edge (v := [b, a, c]) (w := [a, b, c]) (by simp) ⟨[], b, a, [c], rfl, rfl⟩
    have one := both true
    have other := both false
    have size : half 3 = 3 := by decide
    show 1 ≤ half 3 - List.countP C [[a, b, c], [a, c, b], [b, a, c], [b, c, a], [c, a, b], [c, b, a]]
    simp only [Holds, mem, List.mem_cons, List.not_mem_nil, or_false, exists_eq_or_imp, exists_eq_left] at one other
    simp only [List.countP_cons, List.countP_nil, List.cons_append, List.nil_append] at e1 e3 e5 ⊢
    clear mem edge both code three
    grind (splits := 40) only [cases Bool]

theorem Code.three_le (code : Code l f C) (both : ∀ p, Holds l f C p) : 3 ≤ l.length := by
  obtain ⟨v, hv, one, _⟩ := both true
  obtain ⟨w, hw, other, _⟩ := both false
  have mv := (mem_arrange rfl).2 hv
  have mw := (mem_arrange rfl).2 hw
  match l with
  | [] | [_] => simp [Py.arrange, Py.picks] at mv mw; simp_all
  | [a, b] =>
    have := code.apart (w := [b, a]) (.refl _) ⟨[], a, b, [], rfl, rfl⟩
    simp [Py.arrange, Py.picks] at mv mw
    rcases mv with rfl | rfl <;> rcases mw with rfl | rfl <;> simp_all
  | _ :: _ :: _ :: _ => simp

theorem not_both (h : ¬ ∀ p, Holds l f C p) : ∃ p, ¬ Holds l f C (!p) :=
  have ⟨p, h⟩ := Classical.not_forall.1 h
  ⟨!p, by simpa using h⟩

/-- The step of the induction, given the bound for the words with each bottom symbol. -/
theorem Code.mixed_step (code : Code l f C) (four : 4 ≤ l.length) (both : ∀ p, Holds l f C p)
    (smaller : ∀ b ∈ l, (∀ p, Holds (l.erase b) (fun u => f (u ++ [b])) (fun u => C (u ++ [b])) p) →
      l.length - 3 ≤ loss (l.erase b) fun u => C (u ++ [b])) : l.length - 2 ≤ loss l C := by
  let lost (b : Int) := loss (l.erase b) fun u => C (u ++ [b])
  let Full (p : Bool) (b : Int) := ∀ u, (u ++ [b]).Perm l → (C (u ++ [b]) ↔ f (u ++ [b]) = p)
  have size {b} (mem : b ∈ l) := List.length_erase_of_mem mem
  have full (b) (mem : b ∈ l) (none : lost b = 0) : ∃ p, Full p b := by
    obtain ⟨p, pure⟩ := not_both fun both => by have : _ ≤ lost b := smaller b mem both; omega
    exact ⟨p, fun u perm => (code.part bottom mem).full (by rw [size mem]; omega) pure none (bottom.perm_iff.1 perm).2⟩
  -- Across the bottom from a full part, there is no codeword of the other parity.
  have across {p b m a} (h : Full p b) (perm : (a ++ [b] ++ [m]).Perm l) (mem : C (a ++ [b] ++ [m])) :
      f (a ++ [b] ++ [m]) = p := by
    have := h _ ((swap_last a b m).perm.symm.trans perm)
    rw [code.apart perm (swap_last a b m) mem, code.flips perm (swap_last a b m)] at this
    exact Classical.not_not.1 fun ne => nomatch this.2 (Bool.not_eq.2 ne)
  -- So the parts with no loss all have one parity.
  obtain ⟨p, same⟩ : ∃ p, ∀ b ∈ l, lost b = 0 → Full p b := by
    by_cases some : ∃ z ∈ l, lost z = 0
    · obtain ⟨z, hz, none⟩ := some
      obtain ⟨p, h⟩ := full z hz none
      refine ⟨p, fun b hb none => ?_⟩
      by_cases e : z = b
      · exact e ▸ h
      obtain ⟨q, g⟩ := full b hb none
      obtain ⟨a, perm, parity⟩ := code.class_parity four hb ((List.mem_erase_of_ne e).2 hz) q
      exact (parity.symm.trans (across h perm ((g _ perm).2 parity))) ▸ g
    · exact ⟨true, fun b hb none => absurd ⟨b, hb, none⟩ some⟩
  -- A codeword of the other parity lies in the class [c, m].
  obtain ⟨w, perm, mem, other⟩ := both (!p)
  obtain ⟨a, c, m, rfl⟩ := split_two perm (by omega)
  obtain ⟨hm, hc, _⟩ := class_perm.1 perm
  have part := code.part bottom hm
  rw [code.loss_eq bottom (by omega), total_erase hm]
  show _ ≤ lost m + total (l.erase m) lost
  by_cases mixed : Holds (l.erase m) (fun u => f (u ++ [m])) (fun u => C (u ++ [m])) p
  · have : _ ≤ lost m := smaller m hm fun q => by
      by_cases e : q = p
      · exact e ▸ mixed
      · exact ⟨_, (bottom.perm_iff.1 perm).2, mem, other.trans (Bool.eq_not_of_ne e).symm⟩
    have : lost c ≠ 0 := fun none =>
      (Bool.not_eq_self p).1 (other.symm.trans (across (same c (List.mem_of_mem_erase hc) none) perm mem))
    have := le_total (g := lost) hc
    omega
  · -- For each other symbol b, the part b loses a word, or else the class [b, m] is empty.
    rw [show lost m = _ from part.loss_eq bottom (by rw [size hm]; omega), ← total_add]
    refine Nat.le_trans (by rw [size hm]; omega) (mul_le_total (c := 1) fun b hb => ?_)
    by_cases none : lost b = 0
    · have empty : count ((l.erase m).erase b) (fun u => C (u ++ [b] ++ [m])) = 0 :=
        List.countP_eq_zero.2 fun u hu mem =>
          have perm := class_perm.2 ⟨hm, hb, (mem_arrange rfl).1 hu⟩
          mixed ⟨_, (bottom.perm_iff.1 perm).2, mem, across (same b (List.mem_of_mem_erase hb) none) perm mem⟩
      have := half_pos (n := ((l.erase m).erase b).length) (by rw [List.length_erase_of_mem hb, size hm]; omega)
      rw [loss, empty]; omega
    · omega

theorem Code.mixed (code : Code l f C) (both : ∀ p, Holds l f C p) : l.length - 2 ≤ loss l C := by
  generalize size : l.length = n
  induction n generalizing l f C with
  | zero => omega
  | succ n ih =>
    by_cases four : 4 ≤ l.length
    · refine size ▸ code.mixed_step four both fun b mem both => ?_
      have := ih (code.part bottom mem) both (by rw [List.length_erase_of_mem mem]; omega)
      omega
    · have := code.hexagon (by have := code.three_le both; omega) both
      omega

/-! ### Lists of words -/

variable {n : Nat} {words : List Word}

def isOdd (w : Word) : Bool := parity w = 1

theorem isOdd_ne {v : Word} (ne : parity v ≠ parity w) : isOdd w = !isOdd v := by
  have := parity_lt v; have := parity_lt w
  rw [isOdd, isOdd, ← decide_not, decide_eq_decide]; omega

theorem code_of (apart : ∀ a ∈ words, ∀ b ∈ words, ¬ Adjacent a b) : Code (identity n) isOdd (· ∈ words) :=
  ⟨nodup_identity, fun perm near => isOdd_ne (by have := near.parity (IsPerm.nodup perm); omega),
    fun _ near mem => decide_eq_false fun other => apart _ (of_decide_eq_true mem) _ other near⟩

theorem length_add_loss (two : 2 ≤ n) (perms : ∀ w ∈ words, IsPerm n w) (simple : words.Nodup)
    (apart : ∀ a ∈ words, ∀ b ∈ words, ¬ Adjacent a b) : words.length + loss (identity n) (· ∈ words) ≤ half n := by
  have most := (code_of (n := n) apart).count_le (by simpa)
  have : words.length ≤ count (identity n) (· ∈ words) := by
    rw [count, List.countP_eq_length_filter]
    exact length_le_of_subset simple fun w mem => List.mem_filter.2 ⟨(mem_arrange rfl).2 (perms w mem), by simpa⟩
  simp only [loss, length_identity] at *; omega

theorem mixed_words {v : Word} (perms : ∀ w ∈ words, IsPerm n w) (simple : words.Nodup)
    (apart : ∀ a ∈ words, ∀ b ∈ words, ¬ Adjacent a b) (hv : v ∈ words) (hw : w ∈ words) (ne : parity v ≠ parity w) :
    3 ≤ n ∧ words.length + (n - 2) ≤ half n := by
  have both (p) : Holds (identity n) isOdd (· ∈ words) p := by
    by_cases e : isOdd v = p
    · exact ⟨v, perms v hv, by simpa, e⟩
    · exact ⟨w, perms w hw, by simpa, (isOdd_ne ne).trans (Bool.not_eq.2 e)⟩
  have three := (code_of apart).three_le both
  have lost := (code_of apart).mixed both
  rw [length_identity] at three lost
  have := length_add_loss (by omega) perms simple apart
  omega

/-- An even push changes the parity. -/
theorem even_push {i : Nat} (snake : IsSnake n words) (step : (w, t i w) ∈ steps words) (even : i % 2 = 0 ∧ 2 ≤ i ∧ i ≤ n) :
    words.length + (n - 2) ≤ half n := by
  have ⟨⟨_, perms, simple, _⟩, apart⟩ := isSnake_iff.1 snake
  have ⟨one, next⟩ := mem_of_step step
  have := parity_t (i := i) (perms w one).nodup (by omega) (by rw [(perms w one).length]; omega)
  exact (mixed_words perms simple apart one next (by omega)).2

theorem odd_or_short (snake : IsSnake n words) : Q1 n words ∨ words.length + (n - 2) ≤ half n :=
  Classical.or_iff_not_imp_right.2 fun long s step => by
    obtain ⟨i, range, e⟩ := snake.1.2.2.2 s step
    have : ¬ i % 2 = 0 := fun even => long (even_push (w := s.1) snake (e ▸ step) ⟨even, range⟩)
    exact ⟨i, by omega, e⟩

end Proofs.Bounds
