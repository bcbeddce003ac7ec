import Proofs.Counting

/-! The loss of a code is n!/2 less its size. It is the sum of the losses of its parts. -/
namespace Proofs.Bounds
open Py (arrange)
variable {l u w : Word} {C D f : Word → Bool} {b x y : Int} {n c : Nat} {g h : Int → Nat}

/-! ### Sums over the symbols -/

def total (l : Word) (g : Int → Nat) : Nat := (l.map g).sum

@[simp] theorem total_nil : total [] g = 0 := rfl
@[simp] theorem total_cons : total (b :: l) g = g b + total l g := rfl

theorem total_mono (le : ∀ b ∈ l, g b ≤ h b) : total l g ≤ total l h := by
  induction l <;> grind [total_nil, total_cons]

theorem total_congr (eq : ∀ b ∈ l, g b = h b) : total l g = total l h :=
  congrArg List.sum (List.map_congr_left eq)
theorem total_const : total l (fun _ => c) = l.length * c := by induction l <;> grind [total_nil, total_cons]

theorem total_add : total l (fun b => g b + h b) = total l g + total l h := by
  induction l <;> grind [total_nil, total_cons]

theorem total_erase (mem : b ∈ l) : total l g = g b + total (l.erase b) g :=
  ((List.perm_cons_erase mem).map g).sum_nat

theorem le_total (mem : b ∈ l) : g b ≤ total l g := by rw [total_erase mem]; omega
theorem mul_le_total (le : ∀ b ∈ l, c ≤ g b) : l.length * c ≤ total l g := total_const ▸ total_mono le

theorem total_comm (k : Int → Int → Nat) :
    total l (fun x => total u (k x)) = total u fun y => total l (k · y) := by
  induction l with
  | nil => simp [total_const]
  | cons x l ih => simp [total_add, ih]

/-! ### Counting the orders of some symbols -/

def half (n : Nat) : Nat := factorial n / 2

theorem two_half (two : 2 ≤ n) : 2 * half n = factorial n := by have := count_even two; unfold half; omega
theorem half_pos (two : 2 ≤ n) : 0 < half n := by have := two_half two; have := @factorial_pos n; omega

theorem half_succ (two : 2 ≤ n) : half (n + 1) = (n + 1) * half n := by
  have := two_half (n := n + 1) (by omega)
  rw [factorial_succ, ← two_half two] at this; grind

def count (l : Word) (C : Word → Bool) : Nat := (arrange l.length l).countP C

/-- `put b` adds the symbol at one fixed end. -/
structure IsEnd (put : Int → Word → Word) : Prop where
  perm : ∀ b u, (put b u).Perm (b :: u)
  inj : ∀ a b u v, put a u = put b v → a = b ∧ u = v
  onto : ∀ w, w ≠ [] → ∃ b u, w = put b u
  adjacent : ∀ b u v, Adjacent u v → Adjacent (put b u) (put b v)

theorem top : IsEnd List.cons :=
  ⟨fun _ _ => .refl _, by simp, fun _ => List.exists_cons_of_ne_nil,
    fun b _ _ ⟨p, x, y, q, e, f⟩ => ⟨b :: p, x, y, q, by simp [e, f]⟩⟩

theorem bottom : IsEnd fun b u => u ++ [b] :=
  ⟨List.perm_append_singleton, by simp +contextual, fun _ ne => ⟨_, _, (List.dropLast_concat_getLast ne).symm⟩,
    fun b _ _ ⟨p, x, y, q, e, f⟩ => ⟨p, x, y, q ++ [b], by simp [e, f]⟩⟩

variable {put : Int → Word → Word}

theorem IsEnd.perm_iff (side : IsEnd put) : (put b u).Perm l ↔ b ∈ l ∧ u.Perm (l.erase b) :=
  Iff.trans ⟨(side.perm b u).symm.trans, (side.perm b u).trans⟩ List.cons_perm_iff_perm_erase

theorem IsEnd.count (side : IsEnd put) (simple : l.Nodup) (ne : l ≠ []) :
    count l C = total l fun b => count (l.erase b) fun u => C (put b u) := by
  have same : (arrange l.length l).Perm (l.flatMap fun b => (arrange (l.erase b).length (l.erase b)).map (put b)) := by
    refine (List.perm_ext_iff_of_nodup (nodup_arrange simple) (List.pairwise_flatMap.2 ⟨fun b _ => ?_, ?_⟩)).2 fun w => ?_
    · exact nodup_map _ (nodup_arrange (simple.erase b)) fun u _ v _ e => (side.inj _ _ _ _ e).2
    · refine simple.imp fun ne => ?_
      simp only [List.forall_mem_map]
      exact fun u _ v _ e => ne (side.inj _ _ _ _ e).1
    · simp only [List.mem_flatMap, List.mem_map, mem_arrange rfl]
      refine ⟨fun perm => ?_, fun ⟨b, mem, u, perm, e⟩ => e ▸ side.perm_iff.2 ⟨mem, perm⟩⟩
      obtain ⟨b, u, rfl⟩ := side.onto w fun e => ne (e ▸ perm).symm.eq_nil
      exact ⟨b, (side.perm_iff.1 perm).1, u, (side.perm_iff.1 perm).2, rfl⟩
  simp [Bounds.count, same.countP_eq, List.countP_flatMap, total, Function.comp_def]

/-! ### Codes -/

/-- `C` picks orders of the symbols `l`, no two of them adjacent, and `f` is their parity. -/
structure Code (l : Word) (f C : Word → Bool) : Prop where
  simple : l.Nodup
  flips : ∀ {v w}, v.Perm l → Adjacent v w → f w = !f v
  apart : ∀ {v w}, v.Perm l → Adjacent v w → C v → C w = false

def loss (l : Word) (C : Word → Bool) : Nat := half l.length - count l C

/-- Some codeword has the parity `p`. -/
def Holds (l : Word) (f C : Word → Bool) (p : Bool) : Prop := ∃ w, w.Perm l ∧ C w ∧ f w = p

theorem Code.part (code : Code l f C) (side : IsEnd put) (mem : b ∈ l) :
    Code (l.erase b) (fun u => f (put b u)) fun u => C (put b u) :=
  ⟨code.simple.erase b, fun perm near => code.flips (side.perm_iff.2 ⟨mem, perm⟩) (side.adjacent _ _ _ near),
    fun perm near => code.apart (side.perm_iff.2 ⟨mem, perm⟩) (side.adjacent _ _ _ near)⟩

theorem count_le_of_t_two (simple : l.Nodup) (two : 2 ≤ l.length) (maps : ∀ w, w.Perm l → C w → D (t 2 w)) :
    count l C ≤ count l D := by
  simp only [count, List.countP_eq_length_filter]
  rw [← List.length_map (t 2)]
  apply length_le_of_subset (nodup_map _ ((nodup_arrange simple).filter _) _)
  · simp only [List.forall_mem_map, List.mem_filter, mem_arrange rfl]
    exact fun w hw => ⟨(t_perm (by omega) w).trans hw.1, maps w hw.1 hw.2⟩
  · simp only [List.mem_filter, mem_arrange rfl]
    exact fun v hv w hw => t_inj (by omega) (hv.1.length_eq ▸ two) (hw.1.length_eq ▸ two)

theorem Code.count_le (code : Code l f C) (two : 2 ≤ l.length) : count l C ≤ half l.length := by
  have le : count l C ≤ count l fun w => ¬ C w := count_le_of_t_two code.simple two fun w perm mem => by
    simpa using code.apart perm (t_two (perm.length_eq ▸ two)).1 mem
  have := List.length_eq_countP_add_countP C (l := arrange l.length l)
  rw [length_arrange rfl] at this
  unfold count half at *; omega

theorem Code.loss_eq (code : Code l f C) (side : IsEnd put) (three : 3 ≤ l.length) :
    loss l C = total l fun b => loss (l.erase b) fun u => C (put b u) := by
  have each : total l (fun b => (loss (l.erase b) fun u => C (put b u)) + count (l.erase b) fun u => C (put b u)) =
      total l fun _ => half (l.length - 1) := total_congr fun b mem => by
    have size := List.length_erase_of_mem mem
    have := (code.part side mem).count_le (by omega)
    rw [loss, ← size]; omega
  have whole := half_succ (n := l.length - 1) (by omega)
  rw [show l.length - 1 + 1 = l.length by omega] at whole
  rw [total_add, ← side.count code.simple (by grind), total_const, ← whole] at each
  rw [loss]; omega

theorem Code.exists_parity (code : Code l f C) (two : 2 ≤ l.length) (p : Bool) : ∃ w, w.Perm l ∧ f w = p := by
  by_cases e : f l = p
  · exact ⟨l, .refl _, e⟩
  · exact ⟨t 2 l, t_perm (by omega) l, (code.flips (.refl _) (t_two two).1).trans (Bool.not_eq.2 e)⟩

/-- A code of one parity with no loss has every word of that parity. -/
theorem Code.full (code : Code l f C) (two : 2 ≤ l.length) {p : Bool} (pure : ¬ Holds l f C (!p)) (none : loss l C = 0)
    (perm : w.Perm l) : C w ↔ f w = p := by
  have inside (w) (perm : w.Perm l) (mem : C w) : f w = p :=
    Classical.not_not.1 fun ne => pure ⟨w, perm, mem, Bool.eq_not_of_ne ne⟩
  refine ⟨inside w perm, fun e => Classical.not_not.1 fun missing => ?_⟩
  have all : Code l f (f · = p) := ⟨code.simple, code.flips, fun perm near => by have := code.flips perm near; grind⟩
  have most := all.count_le two
  have more := length_le_of_subset (l := w :: (arrange l.length l).filter C) (m := (arrange l.length l).filter (f · = p))
    (List.nodup_cons.2 ⟨by simp [missing], (nodup_arrange code.simple).filter _⟩)
    (by simp only [List.forall_mem_cons, List.mem_filter, mem_arrange rfl]; grind)
  simp only [loss, count, List.countP_eq_length_filter, List.length_cons] at none most more; omega

end Proofs.Bounds
