import Proofs.Plain.Reading
import Proofs.Linf.Theorems

/-! The final statements on plain files. -/
namespace Proofs
open Py Plain
variable {n : Nat} {words : List Word}

theorem skeleton_of_perms (one : 1 ≤ n) (perms : ∀ w ∈ words, IsPerm n w) : Spec.skeleton_of words = some (skeletonOf words) := by
  simp [Spec.skeleton_of, gather_of_map]
  refine gather_map _ fun s hs => ?_
  have ⟨a, b⟩ := (mem_of_step hs).imp (perms _) (perms _)
  obtain ⟨x, r, e⟩ := List.exists_cons_of_length_pos (b.length ▸ one)
  simp [push_index_eq (v := s.2) (x := x) (by simp [e]) ((b.perm a).mem_iff.1 (by simp [e]))]

/-- Words that odd pushes link have the parity of the first. -/
theorem one_parity (perms : ∀ w ∈ words, IsPerm n w) (odd : ∀ i ∈ skeletonOf words, i % 2 = 1)
    (linked : ∀ j < words.length - 1, IsPush n (wordAt words j) (wordAt words (j + 1))) :
    ∀ w ∈ words, parity w = parity (wordAt words 0) := by
  suffices ∀ j < words.length, parity (wordAt words j) = parity (wordAt words 0) from fun w hw => by
    obtain ⟨j, hj, rfl⟩ := List.getElem_of_mem hw; simpa [wordAt, hj] using this j hj
  intro j hj
  induction j with
  | zero => rfl
  | succ j ih =>
    obtain ⟨i, hi, e⟩ := linked j (by omega)
    have perm := perms _ (wordAt_mem (j := j) (by omega))
    have step : (wordAt words j, wordAt words (j + 1)) ∈ steps words := List.mem_of_getElem? (i := j) <|
      List.getElem?_zip_eq_some.2 ⟨get_wordAt (by omega), by
        rw [List.getElem?_append_left (by simp; omega), List.getElem?_drop, Nat.add_comm, get_wordAt hj]⟩
    have := odd _ (List.mem_map_of_mem step)
    simp only [e, push_index_t (i := i) perm.nodup (by omega) (perm.length ▸ hi.2), Option.getD_some] at this
    rw [← ih (by omega), (OddPush.keeps ⟨i, by omega, e⟩ perm).2]

theorem quick_violations (n : Nat) (words : List Word) (one : 1 ≤ n) (perms : ∀ w ∈ words, IsPerm n w) :
    Spec.quick_violations words = Spec.violations words := by
  obtain ⟨d, hd, close⟩ := close_pairs_returns words
  obtain ⟨a, ha, linked⟩ : Returns (Spec.broken_steps words) fun a =>
      a = [] → ∀ j < words.length - 1, IsPush n (wordAt words j) (wordAt words (j + 1)) := by
    simp [broken_steps_eq one perms]
  have : (if a = [] ∧ ∀ i ∈ skeletonOf words, i % 2 = 1 then [] else d) = d := by
    refine ite_eq_right_iff.2 fun h => (List.eq_nil_iff_forall_not_mem.2 fun v hv => ?_).symm
    obtain ⟨x, hx, y, hy, near, -⟩ := (close v).1 hv
    have same := one_parity perms h.2 (linked h.1)
    have := near.parity (perms y hy).nodup
    rw [same x hx, same y hy] at this; omega
  simp [Spec.quick_violations, Spec.violations, ha, hd, skeleton_of_perms one perms, this]

theorem plain_reading (bytes : List Int) : ∃ r, Spec.read_plain bytes = some r ∧
    ((∃ n : Nat, r.n = n ∧ IsPlain bytes n r.words r.closed) ∨
      r = ⟨0, [], false, false, false⟩ ∧ ∀ n words closed, ¬ IsPlain bytes n words closed) :=
  (read_plain_returns bytes).imp fun _ => And.imp_right <| Or.imp_left fun ⟨table, e, n, size, h, _⟩ => ⟨n, size, table, e, h⟩

theorem plain_format (bytes : List Int) (n : Nat) (words : List Word) (closed : Bool) (h : IsPlain bytes n words closed) :
    ∃ of_pushes repeated, Spec.read_plain bytes = some ⟨n, words, closed, of_pushes, repeated⟩ ∧
      (of_pushes = false ↔ ∃ table, rows bytes = some table ∧ ∀ row ∈ table, IsPerm n row) ∧
      (repeated = true ↔ rows bytes = some (words ++ words.take 1)) := by
  obtain ⟨⟨_, _, _, of_pushes, repeated⟩, e, ⟨table, he, m, ⟨⟩, stands, flags⟩ | ⟨-, none⟩⟩ := read_plain_returns bytes
  · obtain ⟨rfl, rfl, rfl⟩ := one_meaning h ⟨table, he, stands⟩
    exact ⟨_, _, e, by simpa [he] using flags⟩
  · exact (none _ _ _ h).elim

/-- The verdict is right for a kind of snake if the check that the metric names is right for it. -/
theorem verdict_for (metric : String) (Snake : Nat → List Word → Prop)
    (check : ∀ n words, 1 ≤ n → words ≠ [] → (∀ w ∈ words, IsPerm n w) → ∃ found,
      (if metric = "linf" then Spec.linf_violations words else Spec.quick_violations words) = some found ∧
      (found = [] ↔ Snake n words)) (bytes : List Int) :
    ∃ verdict, (Spec.read_plain bytes).bind (Spec.holds_snake · metric) = some verdict ∧
      (verdict = true ↔ ∃ n words, IsPlain bytes n words true ∧ Snake n words) := by
  obtain ⟨r, e, ⟨n, -, h⟩ | ⟨rfl, none⟩⟩ := plain_reading bytes
  · obtain ⟨two, some_word, perms⟩ := h.perms
    obtain ⟨found, f, iff⟩ := check n r.words (by omega) some_word perms
    refine ⟨r.closed && decide (found = []), by cases c : r.closed <;> simp [e, Spec.holds_snake, c, f], ?_⟩
    simp only [Bool.and_eq_true, decide_eq_true_eq, iff]
    refine ⟨fun yes => ⟨_, _, yes.1 ▸ h, yes.2⟩, fun ⟨_, _, other, snake⟩ => ?_⟩
    obtain ⟨rfl, rfl, closed⟩ := one_meaning h other
    exact ⟨closed, snake⟩
  · exact ⟨false, by rw [e]; rfl, by simp [none]⟩

theorem plain_verdict (bytes : List Int) :
    ∃ verdict, (Spec.read_plain bytes).bind (Spec.holds_snake · "kendall") = some verdict ∧
      (verdict = true ↔ ∃ n words, IsPlain bytes n words true ∧ IsSnake n words) :=
  verdict_for _ _ (fun n words one some_word perms => by
    rw [if_neg (by decide), quick_violations n words one perms]; exact the_auditor n words one some_word perms) bytes

theorem plain_linf_verdict (bytes : List Int) :
    ∃ verdict, (Spec.read_plain bytes).bind (Spec.holds_snake · "linf") = some verdict ∧
      (verdict = true ↔ ∃ n words, IsPlain bytes n words true ∧ IsLinfSnake n words) :=
  verdict_for _ _ (fun n words => by rw [if_pos rfl]; exact linf_auditor n words) bytes

end Proofs
